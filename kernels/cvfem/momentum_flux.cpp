#include "kernels/cvfem/flow_blocks.hpp"
#include "kernels/cvfem/integration_point.hpp"
#include "kernels/cvfem/momentum.hpp"
#include "kernels/exec/launch.hpp"
#include "kernels/math/tensor.hpp"

namespace vane::cvfem {
namespace {

/// First-order upwind weights. An upwind node on a wall is replaced by wall-law interpolation along its edge.
VANE_FUNCTION Vec<4> donor_weights(const Element& element, const IntegrationPoint& ip) {
    const Vec<4>& shape = ip.shapes.value;
    if (ip.mass_flow > 0)
        return element.height[3] < 0 ? Vec<4>{2 * shape[0], 0, 0, 2 * shape[3]} : Vec<4>{1, 0};
    return element.height[1] > 0 ? Vec<4>{0, 2 * shape[1], 2 * shape[2], 0} : Vec<4>{0, 1};
}

/// The advected velocity. Beside a jet, as at a sharp lip, the physical influence scheme would take more
/// momentum from a stagnant node than the node has. So the correction to the upwind velocity is limited
/// smoothly to the magnitude of that velocity.
VANE_FUNCTION Vec2 carried_velocity(const NodeFlow& flow, const IntegrationPoint& ip, const Vec<4, Vec2>& u,
                                    const Vec2& upwind, const Vec2& pressure_gradient) {
    if (flow.skew_upwind) return weighted(ip.upstream, u);
    const double inertia = flow.density() * flow.time_rate;
    const Influence influence = physical_influence(ip, flow.viscosity() + flow.eddy_at(ip), inertia);
    Vec2 push = -pressure_gradient;
    for (int n = 0; n < 4; ++n) push += ip.shapes.value[n] * flow.net_force(ip.node[n]);
    // In a wall element these forces are balanced by the shear stress from above, which the integration-point
    // equation omits.
    if (ip.wall_viscosity >= 0) push = {};
    push += inertia * weighted(ip.shapes.value, u);
    const Vec2 step = weighted(influence.weight, u) + influence.time * push - upwind;
    const double room_squared = dot(upwind, upwind) + square(0.05 * flow.fluid.reference_speed);
    return upwind + saturation(dot(step, step) / room_squared) * step;
}

/// Extra dissipation for the preconditioner. Line relaxation is stable only with the dissipation of an upwind
/// artificial-compressibility scheme: (pressure coefficient) (normal-velocity coefficient) >= area^2 / 4.
/// Also, a whole line responds more than the point mobility says, since that includes friction along the
/// line.
VANE_FUNCTION Dense<3> stabilisation_of(const NodeFlow& flow, const IntegrationPoint& ip, const Vec2& grad_s,
                                        double mu) {
    const double reach = dot(grad_s, ip.area);
    const double of_line =
        1 / (ip.advection_rate + 2 * mu * dot(grad_s, grad_s) + flow.density() * flow.time_rate);
    const double needed = dot(ip.area, ip.area) / (4 * of_line * reach);
    const double lacking = at_least(needed - 0.5 * std::abs(ip.mass_flow) - mu * reach, 0);
    return block_diagonal(lacking * (identity<2>() - across(ip.area)),
                          flow.density() * reach * (of_line - ip.mobility));
}

VANE_FUNCTION MomentumFlux inner_momentum_flux(const NodeFlow& flow, Index face) {
    const IntegrationPoint& ip = flow.integration_points[face];
    const Shapes& shapes = ip.shapes;
    const Vec2& area = ip.area;
    const Element element = flow.mesh.around(face);
    const Metric metric(element, 0.5, 0.25);
    const Shapes bilinear = metric.bilinear();
    const Vec<4> p = at_corners(flow.state, pressure, ip.node);
    const Vec<4, Vec2> u = vectors_at_corners(flow.state, velocity, ip.node);
    const double mu = flow.viscosity() + flow.eddy_at(ip);
    const Vec<4> donor = donor_weights(element, ip);

    MomentumFlux result;
    result.flux =
        ip.mass_flow * carried_velocity(flow, ip, u, weighted(donor, u), weighted(p, bilinear.gradient)) +
        dot(bilinear.value, p) * area - mu * times(plus_transpose(gradient_of(u, shapes)), area);
    result.stabilisation = stabilisation_of(flow, ip, metric.grad_s, mu);
    VANE_UNROLL
    for (int n = 0; n < 4; ++n) {
        result.jacobian[n].column[0] = flow_column(
            -flow.density() * ip.mobility * dot(bilinear.gradient[n], area), bilinear.value[n] * area);
        const double direct = ip.mass_flow * donor[n] - mu * dot(shapes.gradient[n], area);
        for (int c = 0; c < 2; ++c) {
            result.jacobian[n].column[1 + c] =
                flow_column(flow.density() * shapes.value[n] * area[c],
                            direct * identity<2>()[c] - (mu * area[c]) * shapes.gradient[n]);
        }
    }
    return result;
}

/// On an open boundary the velocity's normal gradient is zero, which leaves only part of the viscous stress.
VANE_FUNCTION MomentumFlux boundary_momentum_flux(const NodeFlow& flow, Index face) {
    const IntegrationPoint& ip = flow.integration_points[face];
    const BoundarySubface& subface = flow.mesh.subfaces[face - flow.mesh.inner_faces()];
    const Vec2& area = ip.area;
    const Vec<4> linear{0.75, 0, 0, 0.25};
    const Vec<4, Vec2> u = vectors_at_corners(flow.state, velocity, ip.node);
    const double p = dot(linear, at_corners(flow.state, pressure, ip.node));
    const Vec2 inside = weighted(ip.shapes.value, u);
    const double is_open = is_impermeable(subface.type) ? 0 : 1;
    const auto fluxes_for = [&](const Vec<3>& change) {
        const State<2> q =
            subface_state(flow.fluid, subface, area, p + change[0], inside + Vec2{change[1], change[2]});
        const Vec2 momentum = ip.mass_flow * q.u + q.p * area;
        return Vec<3>{is_open * flow.density() * dot(q.u, area), momentum[0], momentum[1]};
    };

    const Vec<3> present = fluxes_for({});
    MomentumFlux result{{present[1], present[2]}, {}, {}};
    for (int c = 0; c < 3; ++c) {
        const double step = 1e-6 * flow_scales(flow.fluid)[c];
        const Vec<3> slope = (1 / step) * (fluxes_for(step * identity<3>()[c]) - present);
        for (int n = 0; n < 4; ++n)
            result.jacobian[n].column[c] = to_column((c == 0 ? linear[n] : ip.shapes.value[n]) * slope);
    }

    const Mat<2> along = across(area);
    const double mu = is_open * (flow.viscosity() + flow.eddy_at(ip));
    for (int n = 0; n < 4; ++n) {
        const Vec2 shear = mu * times(along, ip.shapes.gradient[n]);
        result.flux -= dot(u[n], area) * shear;
        for (int c = 0; c < 2; ++c) result.jacobian[n].column[1 + c] -= flow_column(0, area[c] * shear);
    }
    if (subface.type == BoundaryType::wall) {
        const Mat<2> drag = (flow.wall_drag(flow.mesh.around(face)) * norm(area)) * along;
        result.flux += times(drag, u[1] - resize<2>(subface.given.u));
        result.jacobian[1] += block_diagonal(drag, 0);
    }
    return result;
}

}  // namespace

void find_momentum_fluxes(const NodeFlow& flow, View<MomentumFlux> fluxes) {
    const Index inner = flow.mesh.inner_faces();
    for_each("momentum fluxes", Tasks{inner, 2},
             [=] VANE_KERNEL(Index face) { fluxes[face] = inner_momentum_flux(flow, face); });
    for_each("momentum on rims", Tasks{flow.mesh.subfaces.size(), 4}, [=] VANE_KERNEL(Index subface) {
        fluxes[inner + subface] = boundary_momentum_flux(flow, inner + subface);
    });
}

}  // namespace vane::cvfem
