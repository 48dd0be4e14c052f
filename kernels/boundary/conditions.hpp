// Boundary conditions. Each gives the state on the face from the state inside; normals point out of the
// fluid.
#pragma once

#include "kernels/flux/gas.hpp"
#include "kernels/geometry/geometry.hpp"

namespace vane {

/// What the case prescribes on one boundary face. Each type reads what it needs.
struct Prescribed {
    double p;     ///< gauge; the total value at a total inlet
    Vec3 u;       ///< at total and mass-flow inlets, only a direction
    double t;     ///< gauge; the total value at total and mass-flow inlets
    double flux;  ///< into the fluid, per area: of heat at a wall, of mass at a mass-flow inlet
    bool isothermal;
    bool point_vortex;
    Vec3 vortex_centre;

    template <int D>
    VANE_FUNCTION State<D> state() const {
        return {p, resize<D>(u), t};
    }
};

/// Rises from 0 for outflow to 1 for inflow of 1% of the reference speed. A plain switch would make Newton's
/// method cycle.
VANE_FUNCTION double inflow_share(double outward_speed, double reference_speed) {
    const double x = within(-outward_speed / (0.01 * reference_speed), 0, 1);
    return x * x * (3 - 2 * x);
}

template <int D>
VANE_FUNCTION Vec<D> along_face(const Vec<D>& u, const Vec<D>& n) {
    return u - dot(u, n) * n;
}

template <int D>
VANE_FUNCTION State<D> wall_state(const Gas& gas, const Prescribed& wall, const State<D>& inside,
                                  const Vec<D>& n, double gap) {
    const double heated = inside.t + wall.flux * gap / gas.conductivity(gas.viscosity(inside.t), 0);
    return {inside.p, along_face(resize<D>(wall.u), n), wall.isothermal ? wall.t : heated};
}

/// The outgoing acoustic wave comes from inside and the incoming one from outside; entropy and the velocity
/// along the face come from upstream.
template <int D>
VANE_FUNCTION State<D> farfield_state(const Gas& gas, const State<D>& outside, const State<D>& inside,
                                      const Vec<D>& n) {
    const double sound = std::sqrt(gas.sound_speed_squared(outside.t));
    const double un_inside = dot(inside.u, n);
    const double un_outside = dot(outside.u, n);
    if (un_outside <= -sound) return outside;
    if (un_inside > 0 && square(un_inside) >= gas.sound_speed_squared(inside.t)) return inside;

    const double impedance = gas.density(outside) * sound;
    const double p = 0.5 * (inside.p + outside.p + impedance * (un_inside - un_outside));
    const double un = un_inside + (inside.p - p) / impedance;
    const auto upstream =
        State<D>::of(blend(inflow_share(un, gas.reference_speed), outside.all(), inside.all()));
    return {p, along_face(upstream.u, n) + un * n,
            upstream.t + (p - upstream.p) / (gas.density(upstream) * gas.cp)};
}

/// The normal velocity comes from inside, and the gas expands to it from the total state, at most to Mach 1.
template <int D>
VANE_FUNCTION State<D> total_inlet_state(const Gas& gas, const Prescribed& inlet, const State<D>& inside,
                                         const Vec<D>& n) {
    const double un = dot(inside.u, n);
    if (un > 0) return {inlet.p, un * n, inlet.t};
    const Vec<D> direction = resize<D>(inlet.u);
    const double sonic = std::sqrt(2 / (gas.gamma + 1) * gas.sound_speed_squared(inlet.t));
    const double speed = at_most(un / dot(direction, n), sonic);
    const double t = inlet.t - square(speed) / (2 * gas.cp);
    return {gas.isentropic_pressure(inlet.p, inlet.t, t), speed * direction, t};
}

/// The pressure comes from inside. With speed = b T, the total temperature is a quadratic in T.
template <int D>
VANE_FUNCTION State<D> mass_flow_inlet_state(const Gas& gas, const Prescribed& inlet, const State<D>& inside,
                                             const Vec<D>& n) {
    const Vec<D> direction = resize<D>(inlet.u);
    const double b = inlet.flux * gas.gas_constant / (gas.pressure(inside.p) * -dot(direction, n));
    const double total = gas.temperature(inlet.t);
    const double speed = 2 * b * total / (1 + std::sqrt(1 + 2 * b * b * total / gas.cp));
    return {inside.p, speed * direction, inlet.t - square(speed) / (2 * gas.cp)};
}

/// Flow that comes back is drawn straight in from rest at the outlet's pressure, so it brings no energy with
/// it.
template <int D>
VANE_FUNCTION State<D> pressure_outlet_state(const Gas& gas, const Prescribed& outlet, const State<D>& inside,
                                             const Vec<D>& n) {
    const double un = dot(inside.u, n);
    if (un > 0 && square(un) >= gas.sound_speed_squared(inside.t)) return inside;
    const double back = inflow_share(un, gas.reference_speed);
    return {outlet.p - 0.5 * gas.density(inside) * square(at_most(un, 0)), blend(back, un * n, inside.u),
            blend(back, outlet.t, inside.t)};
}

/// Whether a boundary's pressure is extrapolated linearly, rather than taken from the first cell.
VANE_FUNCTION bool extrapolates_pressure(BoundaryType type) {
    return type == BoundaryType::wall || type == BoundaryType::slip || type == BoundaryType::velocity_inlet ||
           type == BoundaryType::mass_flow_inlet;
}

template <int D>
VANE_FUNCTION State<D> boundary_state(const Gas& gas, const BoundaryFace& face, const Prescribed& given,
                                      const State<D>& inside) {
    const Vec<D> n = resize<D>(face.normal);
    switch (face.type) {
        case BoundaryType::wall:
            return wall_state(gas, given, inside, n, face.gap);
        case BoundaryType::slip:
        case BoundaryType::symmetry:
            return {inside.p, along_face(inside.u, n), inside.t};
        case BoundaryType::farfield:
            return farfield_state(gas, given.state<D>(), inside, n);
        case BoundaryType::total_inlet:
            return total_inlet_state(gas, given, inside, n);
        case BoundaryType::velocity_inlet:
            return {inside.p, resize<D>(given.u), given.t};
        case BoundaryType::mass_flow_inlet:
            return mass_flow_inlet_state(gas, given, inside, n);
        case BoundaryType::supersonic_inlet:
            return given.state<D>();
        case BoundaryType::pressure_outlet:
            return pressure_outlet_state(gas, given, inside, n);
        case BoundaryType::supersonic_outlet:
            break;
    }
    return inside;
}

/// The free stream `u` plus a compressible point vortex (Thomas and Salas, AIAA J. 24, 1986), at `offset`
/// from the vortex. A positive circulation turns clockwise.
VANE_FUNCTION State<2> point_vortex_state(const Gas& gas, const Vec<2>& u, double circulation,
                                          const Vec<2>& offset) {
    constexpr double two_pi = 6.283185307179586;
    const double c2 = gas.sound_speed_squared(0);
    const double squeezed = dot(offset, offset) - square(offset[0] * u[1] - offset[1] * u[0]) / c2;
    const double swirl = circulation * std::sqrt(1 - dot(u, u) / c2) / (two_pi * squeezed);
    const Vec<2> turned = u + swirl * Vec<2>{offset[1], -offset[0]};
    const double t = (dot(u, u) - dot(turned, turned)) / (2 * gas.cp);
    return {gas.isentropic_pressure(0, 0, t), turned, t};
}

}  // namespace vane
