// Boundary conditions. Each gives the state on the face from the state inside; normals point out of the
// fluid.
#pragma once

#include "kernels/flux/fluid.hpp"
#include "kernels/geometry/geometry.hpp"

namespace vane {

/// What the case prescribes on one boundary face. Each boundary type reads only the members that it needs.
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
VANE_FUNCTION double inflow_weight(double outward_speed, double reference_speed) {
    return smooth_step(-outward_speed / (0.01 * reference_speed));
}

template <int D>
VANE_FUNCTION Vec<D> along_face(const Vec<D>& u, const Vec<D>& n) {
    return u - dot(u, n) * n;
}

/// `resistance` is the thermal resistance from the wall to the cell's centre: distance/conductivity.
template <int D>
VANE_FUNCTION State<D> wall_state(const Prescribed& wall, const State<D>& inside, const Vec<D>& n,
                                  double resistance) {
    return {inside.p, along_face(resize<D>(wall.u), n),
            wall.isothermal ? wall.t : inside.t + wall.flux * resistance};
}

/// The acoustic impedance rho c of a far field: the rise of pressure per unit of outward velocity above the
/// free stream's. At constant density the reference speed stands in for the speed of sound.
template <int D>
VANE_FUNCTION double farfield_impedance(const Fluid& fluid, const State<D>& outside) {
    return fluid.density(outside) *
           (fluid.is_gas() ? std::sqrt(fluid.sound_speed_squared(outside.t)) : fluid.reference_speed);
}

template <int D>
VANE_FUNCTION bool is_supersonic(const Fluid& fluid, const State<D>& q, const Vec<D>& direction) {
    const double speed = dot(q.u, direction);
    return fluid.is_gas() && speed > 0 && square(speed) >= fluid.sound_speed_squared(q.t);
}

/// The outgoing acoustic wave comes from inside and the incoming one from outside; entropy and the velocity
/// along the face come from upstream.
template <int D>
VANE_FUNCTION State<D> farfield_state(const Fluid& fluid, const State<D>& outside, const State<D>& inside,
                                      const Vec<D>& n) {
    const double un_inside = dot(inside.u, n);
    const double un_outside = dot(outside.u, n);
    if (is_supersonic(fluid, outside, -n)) return outside;
    if (is_supersonic(fluid, inside, n)) return inside;

    const double impedance = farfield_impedance(fluid, outside);
    const double p = 0.5 * (inside.p + outside.p + impedance * (un_inside - un_outside));
    const double un = un_inside + (inside.p - p) / impedance;
    const auto upstream =
        State<D>::of(blend(inflow_weight(un, fluid.reference_speed), outside.all(), inside.all()));
    return {p, along_face(upstream.u, n) + un * n,
            upstream.t + fluid.work_share() * (p - upstream.p) / (fluid.density(upstream) * fluid.cp)};
}

/// The normal velocity comes from inside. The gas expands isentropically from the total state to that
/// velocity, at most to Mach 1.
template <int D>
VANE_FUNCTION State<D> total_inlet_state(const Fluid& fluid, const Prescribed& inlet, const State<D>& inside,
                                         const Vec<D>& n) {
    const double un = dot(inside.u, n);
    if (un > 0) return {inlet.p, un * n, inlet.t};
    const Vec<D> direction = resize<D>(inlet.u);
    if (!fluid.is_gas()) {
        const Vec<D> u = (un / dot(direction, n)) * direction;
        return {inlet.p - 0.5 * fluid.fixed_density * dot(u, u), u, inlet.t};
    }
    const double sonic = std::sqrt(2 / (fluid.gamma + 1) * fluid.sound_speed_squared(inlet.t));
    const double speed = at_most(un / dot(direction, n), sonic);
    const double t = inlet.t - square(speed) / (2 * fluid.cp);
    return {fluid.isentropic_pressure(inlet.p, inlet.t, t), speed * direction, t};
}

/// The pressure comes from inside. With speed = b T, the total temperature is a quadratic in T.
template <int D>
VANE_FUNCTION State<D> mass_flow_inlet_state(const Fluid& fluid, const Prescribed& inlet,
                                             const State<D>& inside, const Vec<D>& n) {
    const Vec<D> direction = resize<D>(inlet.u);
    if (!fluid.is_gas())
        return {inside.p, (inlet.flux / (fluid.fixed_density * -dot(direction, n))) * direction, inlet.t};
    const double b = inlet.flux * fluid.gas_constant / (fluid.pressure(inside.p) * -dot(direction, n));
    const double total = fluid.temperature(inlet.t);
    const double speed = 2 * b * total / (1 + std::sqrt(1 + 2 * b * b * total / fluid.cp));
    return {inside.p, speed * direction, inlet.t - square(speed) / (2 * fluid.cp)};
}

/// The state on a face behind which a gas has the gauge pressure p. One wave runs inwards, a shock or an
/// expansion, as in Riemann's problem (Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics,
/// chapter 4). The flux is continuous as the outflow passes Mach 1, and a pressure above that behind a normal
/// shock pushes the shock in.
template <int D>
VANE_FUNCTION State<D> state_behind_wave(const Fluid& fluid, double p, const State<D>& inside,
                                         const Vec<D>& n) {
    const double gamma = fluid.gamma;
    const double un = dot(inside.u, n);
    const double sound = std::sqrt(fluid.sound_speed_squared(inside.t));
    const double temperature = fluid.temperature(inside.t);
    const double rise = (p - inside.p) / fluid.pressure(inside.p);
    if (rise > 0) {
        const double shock_speed = sound * std::sqrt(1 + (gamma + 1) / (2 * gamma) * rise);
        if (un >= shock_speed) return inside;
        const double heating = (gamma - 1) * rise * (2 + rise) / (2 * gamma + (gamma + 1) * rise);
        return {p, inside.u - (rise * square(sound) / (gamma * shock_speed)) * n,
                inside.t + temperature * heating};
    }
    if (un >= sound) return inside;
    // The relative change of the speed of sound: to the pressure p, or else to Mach 1, where the outlet
    // chokes.
    const double to_pressure = std::expm1((gamma - 1) / (2 * gamma) * std::log1p(rise));
    const double to_sonic = (gamma - 1) / (gamma + 1) * (un / sound - 1);
    const double change = at_least(to_pressure, to_sonic);
    const double t = inside.t + temperature * change * (2 + change);
    return {to_sonic > to_pressure ? fluid.isentropic_pressure(inside.p, inside.t, t) : p,
            inside.u - (2 / (gamma - 1) * sound * change) * n, t};
}

/// Backflow enters along the normal, with the outlet's pressure as its total pressure, so it adds no energy.
template <int D>
VANE_FUNCTION State<D> pressure_outlet_state(const Fluid& fluid, const Prescribed& outlet,
                                             const State<D>& inside, const Vec<D>& n) {
    const double dynamic = 0.5 * fluid.density(inside) * square(at_most(dot(inside.u, n), 0));
    // A gas that is drawn in chokes at about half its total pressure.
    const double p = outlet.p - (fluid.is_gas() ? at_most(dynamic, 0.5 * fluid.pressure(outlet.p)) : dynamic);
    State<D> leaving{p, inside.u, inside.t};
    // The wave costs an order of accuracy, so it is used only where the outlet may choke or the pressure
    // jumps.
    if (fluid.is_gas()) {
        const double mach = dot(inside.u, n) / std::sqrt(fluid.sound_speed_squared(inside.t));
        const double jump = std::abs(p - inside.p) / fluid.pressure(inside.p);
        const double weight = smooth_step(at_least((mach - 0.6) / 0.3, (jump - 0.1) / 0.2));
        if (weight > 0)
            leaving =
                State<D>::of(blend(weight, state_behind_wave(fluid, p, inside, n).all(), leaving.all()));
    }
    const double un = dot(leaving.u, n);
    const double back = inflow_weight(un, fluid.reference_speed);
    return {leaving.p, blend(back, un * n, leaving.u), blend(back, outlet.t, leaving.t)};
}

/// Whether a boundary's pressure is extrapolated linearly, rather than taken from the first cell.
VANE_FUNCTION bool extrapolates_pressure(BoundaryType type) {
    return type == BoundaryType::wall || type == BoundaryType::slip || prescribes_flow_rate(type);
}

/// The state on a boundary face. `eddy` is the eddy viscosity and conductivity on that face.
template <int D>
VANE_FUNCTION State<D> boundary_state(const Fluid& fluid, const BoundaryFace& face, const Prescribed& given,
                                      const State<D>& inside, const Diffusivities& eddy) {
    const Vec<D> n = resize<D>(face.normal);
    switch (face.type) {
        case BoundaryType::wall:
            return wall_state(given, inside, n, face.gap / fluid.diffusivities(inside.t, eddy).conductivity);
        case BoundaryType::slip:
        case BoundaryType::symmetry:
            return {inside.p, along_face(inside.u, n), inside.t};
        case BoundaryType::farfield:
            return farfield_state(fluid, given.state<D>(), inside, n);
        case BoundaryType::total_inlet:
            return total_inlet_state(fluid, given, inside, n);
        case BoundaryType::velocity_inlet:
        case BoundaryType::recirculating_inlet:
            return {inside.p, resize<D>(given.u), given.t};
        case BoundaryType::mass_flow_inlet:
            return mass_flow_inlet_state(fluid, given, inside, n);
        case BoundaryType::supersonic_inlet:
            return given.state<D>();
        case BoundaryType::pressure_outlet:
            return pressure_outlet_state(fluid, given, inside, n);
        case BoundaryType::supersonic_outlet:
            break;
    }
    return inside;
}

/// The free stream `u` plus a compressible point vortex (Thomas and Salas, AIAA J. 24, 1986), at `offset`
/// from the vortex. A positive circulation turns clockwise.
VANE_FUNCTION State<2> point_vortex_state(const Fluid& fluid, const Vec<2>& u, double circulation,
                                          const Vec<2>& offset) {
    constexpr double two_pi = 6.283185307179586;
    const double c2 = fluid.is_gas() ? fluid.sound_speed_squared(0) : HUGE_VAL;
    const double squeezed = dot(offset, offset) - square(offset[0] * u[1] - offset[1] * u[0]) / c2;
    const double swirl = circulation * std::sqrt(1 - dot(u, u) / c2) / (two_pi * squeezed);
    const Vec<2> turned = u + swirl * Vec<2>{offset[1], -offset[0]};
    const double slowing = 0.5 * (dot(u, u) - dot(turned, turned));
    if (!fluid.is_gas()) return {fluid.fixed_density * slowing, turned, 0};
    const double t = slowing / fluid.cp;
    return {fluid.isentropic_pressure(0, 0, t), turned, t};
}

}  // namespace vane
