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

/// The unknowns of the mean flow. Pressure and temperature are gauge values, counted from the reference
/// state, so that a slow flow does not lose its digits to them.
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

/// A perfect gas, and the reference state from which gauge values count.
struct Gas {
    double gamma;
    double gas_constant;
    double cp;
    double cp_over_prandtl;
    double cp_over_turbulent_prandtl;
    double fixed_viscosity;  ///< 0 for Sutherland's law
    double reference_pressure;
    double reference_temperature;
    double reference_speed;

    VANE_FUNCTION double pressure(double p) const { return reference_pressure + p; }
    VANE_FUNCTION double temperature(double t) const { return reference_temperature + t; }
    VANE_FUNCTION double sound_speed_squared(double t) const { return gamma * gas_constant * temperature(t); }

    template <int D>
    VANE_FUNCTION double density(const State<D>& q) const {
        return pressure(q.p) / (gas_constant * temperature(q.t));
    }

    /// Total enthalpy less the reference state's. Since mass is conserved, the energy equation holds for it
    /// too.
    template <int D>
    VANE_FUNCTION double enthalpy(const State<D>& q) const {
        return cp * q.t + 0.5 * (dot(q.u, q.u) - square(reference_speed));
    }

    VANE_FUNCTION double viscosity(double t) const {
        const double of_air = sutherland_viscosity(temperature(t));
        return fixed_viscosity > 0 ? fixed_viscosity : of_air;
    }

    VANE_FUNCTION double conductivity(double mu, double mu_t) const {
        return cp_over_prandtl * mu + cp_over_turbulent_prandtl * mu_t;
    }

    /// The state at gauge temperature `t` on the isentrope through (p0, t0), as a gauge pressure.
    VANE_FUNCTION double isentropic_pressure(double p0, double t0, double t) const {
        return p0 + pressure(p0) * std::expm1(gamma / (gamma - 1) * std::log1p((t - t0) / temperature(t0)));
    }
};

}  // namespace vane
