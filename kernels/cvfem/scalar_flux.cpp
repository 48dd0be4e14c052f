#include "kernels/cvfem/scalar.hpp"
#include "kernels/exec/launch.hpp"

namespace vane::cvfem {
namespace {

struct LinearisedValue {
    double value;
    Vec<4> jacobian;
};

VANE_FUNCTION ScalarFlux flux_of(const LinearisedValue& carried, const LinearisedValue& diffused) {
    return {carried.value, diffused.value, to_column(carried.jacobian), to_column(diffused.jacobian)};
}

/// Blends smoothly from `safe` towards `full`. The correction stays below `room` times the value at the
/// corner that it depletes, which the weights `drained` select.
VANE_FUNCTION LinearisedValue saturated(const LinearisedValue& safe, const LinearisedValue& full, double room,
                                        const Vec<4>& drained, const Vec<4>& value) {
    const double excess = (full.value - safe.value) / (room * dot(drained, value));
    const double share = saturation(square(excess));
    return {blend(share, full.value, safe.value),
            blend(cube(share), full.jacobian, safe.jacobian) + (room * cube(share * excess)) * drained};
}

VANE_FUNCTION double diffusivity_at(const NodeFlow& flow, const Scalar& scalar, const IntegrationPoint& ip) {
    if (ip.wall_plus == 0 || scalar.is_turbulence())
        return scalar.molecular + scalar.eddy_share * flow.eddy_at(ip);
    return flow.viscosity() * ip.wall_plus /
           temperature_plus(ip.wall_plus, flow.viscosity() / scalar.molecular);
}

/// At the edge of a turbulent region k can rise a thousandfold between nodes, and the full element fluxes
/// would then have no positive solution. So for k and epsilon, the correction to the two-point flux along the
/// edge is limited by the value of the node that it depletes. The scheme stays of second order.
VANE_FUNCTION ScalarFlux inner_scalar_flux(const NodeFlow& flow, const Scalar& scalar,
                                           const IntegrationPoint& ip) {
    const Vec<4>& shape = ip.shapes.value;
    const Vec<4> value = at_corners(flow.state, scalar.unknown, ip.node);
    const double diffusivity = diffusivity_at(flow, scalar, ip);
    const Vec<4> conductance = -diffusivity * ip.slopes();
    LinearisedValue diffused{dot(conductance, value), conductance};
    LinearisedValue carried{dot(ip.upstream, value), ip.upstream};
    if (!flow.skew_upwind) {
        const double inertia = flow.density() * flow.time_rate;
        const double sink = dot(shape, at_corners(scalar.terms, Scalar::sink, ip.node));
        double source =
            dot(shape, at_corners(scalar.terms, Scalar::rate, ip.node)) + sink * dot(shape, value);
        if (inertia > 0) source += inertia * dot(shape, at_corners(flow.past, scalar.unknown, ip.node));
        const Influence influence = physical_influence(ip, diffusivity, sink + inertia);
        carried = {dot(influence.weight, value) + influence.time * source, influence.weight};
    }
    if (!scalar.is_turbulence()) return flux_of(carried, diffused);

    const Vec<4> donor = ip.mass_flow > 0 ? Vec<4>{1, 0} : Vec<4>{0, 1};
    if (!flow.skew_upwind) carried = saturated({dot(donor, value), donor}, carried, 1, donor, value);
    const double direct = conductance[0] + conductance[3];
    const LinearisedValue on_edge{direct * (value[0] - value[1]), {direct, -direct}};
    const Vec<4> drained = diffused.value > on_edge.value ? Vec<4>{1, 0} : Vec<4>{0, 1};
    return flux_of(carried, saturated(on_edge, diffused, direct + std::abs(ip.mass_flow), drained, value));
}

/// Inlet values are imposed weakly, as fluxes, which conserves what adjacent walls add. Where diffusion
/// matters, a penalty term pulls the nodes towards the inlet values.
VANE_FUNCTION ScalarFlux boundary_scalar_flux(const NodeFlow& flow, const Scalar& scalar,
                                              const IntegrationPoint& ip, const BoundarySubface& subface) {
    const Vec<4> value = at_corners(flow.state, scalar.unknown, ip.node);
    const Vec<4> shape = scalar.is_turbulence() ? Vec<4>{1} : ip.shapes.value;
    const LinearisedValue inside{dot(shape, value), shape};
    if (ip.mass_flow >= 0) {
        const bool is_heated = subface.type == BoundaryType::wall && scalar.unknown == temperature;
        return flux_of(inside, {is_heated ? -subface.given.flux * norm(ip.area) / flow.fluid.cp : 0, {}});
    }
    const double given = subface.inflow[scalar.unknown - temperature];
    if (scalar.is_turbulence() || !is_inlet(subface.type)) return flux_of({given, {}}, {});
    const Vec<4> conductance = -diffusivity_at(flow, scalar, ip) * ip.slopes();
    const double penalty = 4 * (conductance[1] + conductance[2]);
    return flux_of({given, {}}, {dot(conductance, value) + penalty * (inside.value - given),
                                 conductance + penalty * shape});
}

}  // namespace

void find_scalar_fluxes(const NodeFlow& flow, const Scalar& scalar, View<ScalarFlux> fluxes) {
    for_each("scalar fluxes", Tasks{flow.mesh.faces()}, [=] VANE_KERNEL(Index face) {
        const Index subface = face - flow.mesh.inner_faces();
        fluxes[face] = subface < 0 ? inner_scalar_flux(flow, scalar, flow.integration_points[face])
                                   : boundary_scalar_flux(flow, scalar, flow.integration_points[face],
                                                          flow.mesh.subfaces[subface]);
    });
}

}  // namespace vane::cvfem
