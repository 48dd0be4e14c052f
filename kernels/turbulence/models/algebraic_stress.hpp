// An explicit algebraic stress model (Bredberg 1999, 6.7): a relation for the anisotropy, on a two-equation
// model that supplies k and a time scale T.
//
//     <u_i u_j>/k - (2/3) delta_ij = a_ij(T S, T W),        P = -rho k a_ij S_ij
//
// The diffusion of k and of the second scalar uses the two-equation model's own eddy viscosity.
#pragma once

#include "kernels/turbulence/point.hpp"

namespace vane {

/// a = -2 c_mu T S + extra.
struct Anisotropy {
    double c_mu;
    Mat3 extra;
};

template <class Relation, class Scales>
struct AlgebraicStress : Scales {
    Relation relation;
    double c_tau = 0;      ///< T is at least this many of Kolmogorov's times
    double c_theta = 0.3;  ///< of Daly and Harlow's heat flux, -rho cp c_theta T <u_i u_j> dT/dx_j

    AlgebraicStress(const Relation& stress, const Scales& scales) : Scales(scales), relation(stress) {}

    Constants constants() {
        return relation.constants() + Constants{{"c_tau", &c_tau, true}, {"c_theta", &c_theta}} +
               Scales::constants();
    }

    template <int D>
    VANE_FUNCTION double stress_time(const Point<2, D>& at) const {
        const double time = this->time_scale(at);
        const double reynolds = at.value[0] * time / at.nu() + 1e-20;
        return time * at_least(c_tau / std::sqrt(reynolds), 1);
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<2, D>& at) const {
        return at.rho * anisotropy(at).c_mu * at.value[0] * stress_time(at);
    }

    template <int D>
    VANE_FUNCTION Mat3 extra_stress(const Point<2, D>& at) const {
        return (-at.rho * at.value[0]) * anisotropy(at).extra;
    }

    /// The factor of <u_i u_j> in the diffusivity of heat.
    template <int D>
    VANE_FUNCTION double heat_flux_time(const Point<2, D>& at) const {
        return c_theta * stress_time(at);
    }

    template <int D>
    VANE_FUNCTION Vec<2> diffusivity(const Point<2, D>& at, double /*mu_t*/) const {
        return Scales::diffusivity(at, Scales::eddy_viscosity(at));
    }

    template <int D>
    VANE_FUNCTION Source<2> source(const Point<2, D>& at, double mu_t) const {
        const Anisotropy a = anisotropy(at);
        const Mat3 s = at.strain_tensor();
        return this->source_with_production(contract((2 * a.c_mu * stress_time(at)) * s - a.extra, s), at,
                                            mu_t);
    }

private:
    template <int D>
    VANE_FUNCTION Anisotropy anisotropy(const Point<2, D>& at) const {
        const double time = stress_time(at);
        return relation(time * at.strain_tensor(),
                        time * at.rotation_tensor(relation.frame_rotation_factor()));
    }
};

}  // namespace vane
