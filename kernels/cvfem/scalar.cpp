#include "kernels/cvfem/scalar.hpp"

#include "kernels/exec/launch.hpp"

namespace vane::cvfem {
namespace {

/// The model has no production limiter, so pseudo-time damping limits the relative growth of k and epsilon in
/// one step to this.
constexpr double most_growth = 5;

VANE_FUNCTION int rung_of(const Element& element, View<const double> rungs) {
    double highest = 0;
    for (int n = 0; n < 4 && rungs.size() > 0; ++n) highest = at_least(highest, rungs[element.node[n]]);
    return static_cast<int>(highest);
}

VANE_FUNCTION Vec<4> widened(const Vec<4, float>& values, const SubvolumeFace& face) {
    Vec<4> wide;
    for (int n = 0; n < 4; ++n) wide[face.corner(n)] = face.sign * values[n];
    return wide;
}

/// A node's equation without its off-diagonal entries.
struct Balance {
    double residual = 0;
    double diagonal = 0;
    double own = 0;  ///< the part of the diagonal that comes from no element
};

/// Calls add(incidence, row, values at the corners) for each element. As for momentum, advection is taken
/// relative to the node's value.
template <class Add>
VANE_FUNCTION Balance transport_balance(const ScalarStep& step, Index node, const Add& add) {
    const NodeFlow& flow = step.flow;
    const Scalar& scalar = step.scalar;
    const double value = flow.state(scalar.unknown, node);
    Balance balance;
    double throughput = 0;
    for (int i = flow.mesh.starts[node]; i < flow.mesh.starts[node + 1]; ++i) {
        const Incidence& incidence = flow.mesh.incidences[i];
        LinearisedFlux advection;
        LinearisedFlux diffusion;
        flow.mesh.for_each_subvolume_face(
            incidence.element, incidence.corner, [&](const SubvolumeFace& face) {
                const ScalarFlux& flux = step.fluxes[face.index];
                const double through = flow.integration_points[face.index].mass_flow;
                advection =
                    advection + LinearisedFlux{face.sign * through * (flux.carried - value),
                                               through * (widened(flux.weight, face) - Vec<4>{face.sign})};
                diffusion =
                    diffusion + LinearisedFlux{face.sign * flux.diffused, widened(flux.conductance, face)};
                throughput += 0.5 * std::abs(through);
            });
        const Vec<4> old = at_corners(flow.state, scalar.unknown,
                                      flow.integration_points[4 * incidence.element + incidence.corner].node);
        const LinearisedFlux row =
            on_rung(rung_of(flow.mesh.elements[incidence.element], step.rungs), advection, diffusion, old);
        balance.residual += row.net_outflow;
        balance.diagonal += row.jacobian[0];
        add(incidence, row.jacobian, old);
    }

    const double volume = flow.mesh.nodes[node].volume;
    const double inertia = flow.density() * flow.time_rate;
    balance.residual -= volume * scalar.terms(Scalar::rate, node);
    if (inertia > 0) balance.residual += volume * inertia * (value - flow.past(scalar.unknown, node));
    balance.own = volume * (scalar.terms(Scalar::sink, node) + inertia) + throughput / step.cfl;
    if (scalar.is_turbulence()) balance.own += at_least(-balance.residual, 0) / (most_growth * value);
    balance.diagonal += balance.own;
    return balance;
}

/// As transport_balance, but also for nodes with fixed values. At a wall node, k and epsilon equal their
/// values at the tops of the wall elements.
template <class Add>
VANE_FUNCTION Balance scalar_balance(const ScalarStep& step, Index node, const Add& add) {
    const NodeFlow& flow = step.flow;
    const Scalar& scalar = step.scalar;
    const double fixed = scalar.terms(Scalar::fixed, node);
    const bool follows = scalar.is_turbulence() && flow.mesh.nodes[node].is_on_wall;
    if (std::isnan(fixed) && !follows) return transport_balance(step, node, add);

    const double weight =
        flow.density() * flow.fluid.reference_speed * std::sqrt(flow.mesh.nodes[node].volume);
    if (!follows) return {weight * (flow.state(scalar.unknown, node) - fixed), weight, weight};
    Balance balance{0, 1e-6 * weight, 1e-6 * weight};
    for (int i = flow.mesh.starts[node]; i < flow.mesh.starts[node + 1]; ++i) {
        const Incidence& incidence = flow.mesh.incidences[i];
        const Element element = flow.mesh.elements[incidence.element].seen_from(incidence.corner);
        Vec<4> top{0, element.height[0] > 0 ? weight : 0, 0, element.height[3] < 0 ? weight : 0};
        if (top[1] + top[3] == 0) top[2] = weight;
        const Vec<4> old = at_corners(flow.state, scalar.unknown, element.node);
        const Vec<4> jacobian = Vec<4>{top[1] + top[2] + top[3]} - top;
        const LinearisedFlux row =
            on_rung(rung_of(element, step.rungs), {}, {dot(jacobian, old), jacobian}, old);
        balance.residual += row.net_outflow;
        balance.diagonal += row.jacobian[0];
        add(incidence, row.jacobian, old);
    }
    return balance;
}

struct IgnoreRows {
    VANE_FUNCTION void operator()(const Incidence& /*incidence*/, const Vec<4>& /*jacobian*/,
                                  const Vec<4>& /*old*/) const {}
};

}  // namespace

Vec<2> assemble_scalar(const ScalarStep& step, const NodeMatrix<SingleScalarForm>& matrix) {
    return reduce<2>(
        "assemble scalar", Indices{step.flow.mesh.own_nodes}, Sum{}, [=] VANE_KERNEL(Index node) {
            const bool is_relative = step.scalar.is_turbulence();
            const double value = step.flow.state(step.scalar.unknown, node);
            const double per_size = is_relative ? 1 / value : 1;
            // Under-relaxation: in a developed flow, full steps of the turbulence and the velocity oscillate.
            const double share = is_relative && step.flow.time_rate == 0 ? 0.85 : 1;
            RowWriter writer(matrix, node);
            const Balance balance = scalar_balance(
                step, node, [&](const Incidence& incidence, const Vec<4>& jacobian, const Vec<4>& old) {
                    Vec<4, Dense<1>> blocks;
                    for (int n = 0; n < 4; ++n)
                        blocks[n].word(0) =
                            static_cast<float>(is_relative ? jacobian[n] * old[n] * per_size : jacobian[n]);
                    writer.add(incidence, blocks);
                });
            writer.finish({{to_column(Vec<1>{balance.own})}},
                          to_column(Vec<1>{-share * balance.residual * per_size}));
            return (1 / step.flow.mesh.nodes[node].volume) *
                   squares(Vec<2>{balance.residual, 4e-15 * balance.diagonal * value});
        });
}

double flag_vanishing(Index nodes, View<const float> change, double least, int rung, View<double> rungs) {
    return reduce<1>("flag vanishing", Indices{nodes}, Sum{}, [=] VANE_KERNEL(Index node) {
        const bool vanishes = !(1.0 + change[node] > least);
        if (vanishes) rungs[node] = rung;
        return Vec<1>{vanishes ? 1.0 : 0.0};
    })[0];
}

void find_new_values(const ScalarStep& step, View<const float> change, View<double> values) {
    for_each("new scalar values", Tasks{step.flow.mesh.own_nodes}, [=] VANE_KERNEL(Index node) {
        const double old = step.flow.state(step.scalar.unknown, node);
        if (step.rungs.size() == 0 || static_cast<int>(step.rungs[node]) < absolute_rung) {
            values[node] = old + change[node] * (step.scalar.is_turbulence() ? old : 1);
        } else {
            const Balance balance = scalar_balance(step, node, IgnoreRows{});
            // residual / diagonal <= old up to round-off, so the factor 1.001 keeps the value positive.
            values[node] = old - balance.residual / (1.001 * balance.diagonal);
        }
    });
}

Vec<3> count_rungs(const ElementMesh& mesh, View<const double> rungs) {
    return reduce<3>("count rungs", Indices{mesh.own_elements}, Sum{}, [=] VANE_KERNEL(Index element) {
        const int rung = rung_of(mesh.elements[element], rungs);
        return Vec<3>{rung == advection_rung ? 1.0 : 0.0, rung == hybrid_rung ? 1.0 : 0.0,
                      rung == absolute_rung ? 1.0 : 0.0};
    });
}

void find_wall_flux(const ScalarStep& step, View<double> wall_flux) {
    for_each("wall supply", Tasks{step.flow.mesh.own_nodes}, [=] VANE_KERNEL(Index node) {
        const double length = step.flow.mesh.nodes[node].isothermal_length;
        wall_flux[node] = length > 0 ? transport_balance(step, node, IgnoreRows{}).residual / length : 0;
    });
}

}  // namespace vane::cvfem
