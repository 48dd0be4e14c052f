#pragma once

#include "kernels/exec/view.hpp"
#include "kernels/math/scalar.hpp"
#include "kernels/math/sutherland.hpp"

namespace vane {

/// Joins a scalar, a vector and a scalar: the order of both the unknowns and the equations.
template <int D, class T>
VANE_FUNCTION Vec<D + 2, T> join(T first, const Vec<D, T>& middle, T last) {
    Vec<D + 2, T> all;
    all[0] = first;
    for (int a = 0; a < D; ++a) all[1 + a] = middle[a];
    all[D + 1] = last;
    return all;
}

/// The primitive variables of the mean flow. Pressure and temperature are gauge values, relative to the
/// reference state, which avoids cancellation at low Mach numbers.
template <int D>
struct State {
    double p;
    Vec<D> u;
    double t;

    VANE_FUNCTION Vec<D + 2> all() const { return join(p, u, t); }

    VANE_FUNCTION static State of(const Vec<D + 2>& all) {
        State state{all[0], {}, all[D + 1]};
        for (int a = 0; a < D; ++a) state.u[a] = all[1 + a];
        return state;
    }
    VANE_FUNCTION static State at(In field, Index i) { return of(field.load<D + 2>(i)); }
};

struct Diffusivities {
    double viscosity;
    double conductivity;
};

/// A perfect gas or a fluid of constant density, and the reference state for gauge values.
struct Fluid {
    double gamma;
    double gas_constant;
    double cp;
    double cp_over_prandtl;

    double fixed_viscosity;  ///< 0 for Sutherland's law
    double reference_pressure;
    double reference_temperature;
    double reference_speed;
    double fixed_density = 0;  ///< 0 for a gas

    VANE_FUNCTION bool is_gas() const { return fixed_density == 0; }
    /// The factor on the work terms and kinetic energy in the energy equation: 1 for a gas, 0 at constant
    /// density.
    VANE_FUNCTION double work_share() const { return is_gas() ? 1 : 0; }

    VANE_FUNCTION double pressure(double p) const { return reference_pressure + p; }
    VANE_FUNCTION double temperature(double t) const { return reference_temperature + t; }
    VANE_FUNCTION double sound_speed_squared(double t) const { return gamma * gas_constant * temperature(t); }

    template <int D>
    VANE_FUNCTION double density(const State<D>& q) const {
        const double of_gas = pressure(q.p) / (gas_constant * temperature(q.t));
        return is_gas() ? of_gas : fixed_density;
    }

    /// Total enthalpy minus that of the reference state. Since mass is conserved, the offset leaves the
    /// energy equation unchanged.
    template <int D>
    VANE_FUNCTION double enthalpy(const State<D>& q) const {
        return cp * q.t + 0.5 * work_share() * (dot(q.u, q.u) - square(reference_speed));
    }

    /// The conserved variables (rho, rho u, rho E). The energy has the same offset as the enthalpy.
    template <int D>
    VANE_FUNCTION Vec<D + 2> conserved(const State<D>& q) const {
        const double rho = density(q);
        return join(rho, rho * q.u, rho * enthalpy(q) - work_share() * q.p);
    }

    /// The inverse of `conserved`, for a gas.
    template <int D>
    VANE_FUNCTION State<D> state_from_conserved(const Vec<D + 2>& held) const {
        const double rho = held[0];
        const auto [one, u, energy] = State<D>::of((1 / rho) * held);
        const double internal = energy - 0.5 * (dot(u, u) - square(reference_speed));
        const double t = (internal + gas_constant * reference_temperature - reference_pressure / rho) /
                         (cp - gas_constant);
        return {rho * gas_constant * temperature(t) - reference_pressure, u, t};
    }

    VANE_FUNCTION double viscosity(double t) const {
        const double of_air = sutherland_viscosity(temperature(t));
        return fixed_viscosity > 0 ? fixed_viscosity : of_air;
    }

    /// Molecular plus eddy viscosity and conductivity.
    VANE_FUNCTION Diffusivities diffusivities(double t, const Diffusivities& eddy) const {
        const double mu = viscosity(t);
        return {mu + eddy.viscosity, cp_over_prandtl * mu + eddy.conductivity};
    }

    /// False for a state that only a diverging iteration can reach.
    template <int D>
    VANE_FUNCTION bool is_within_bounds(const State<D>& q) const {
        const double p = is_gas() ? pressure(q.p) / reference_pressure : 1;
        const double t = is_gas() ? temperature(q.t) / reference_temperature : 1;
        return p > 1e-7 && p < 1e7 && t > 1e-3 && t < 1e3 && dot(q.u, q.u) < square(1e5 * reference_speed);
    }

    /// The gauge pressure of a gas at gauge temperature `t` on the isentrope through (p0, t0).
    VANE_FUNCTION double isentropic_pressure(double p0, double t0, double t) const {
        return p0 + pressure(p0) * std::expm1(gamma / (gamma - 1) * std::log1p((t - t0) / temperature(t0)));
    }
};

}  // namespace vane
