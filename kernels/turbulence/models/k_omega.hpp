// Wilcox's k-omega model (AIAA J. 26, 1988):
//
//     rho Dk/Dt = P - beta* rho k w + div((mu + sigma_k mu_t) grad k),              P = mu_t S^2
//     rho Dw/Dt = alpha P w/k - beta rho w^2 + div((mu + sigma_w mu_t) grad w),     mu_t = alpha* rho k/w
#pragma once

#include "kernels/turbulence/models/omega_model.hpp"

namespace vane {

struct KOmega : OmegaModelWithWallFunction {
    double alpha = 5.0 / 9;
    double alpha_star = 1;
    double sigma_k = 0.5;
    double sigma_w = 0.5;

    /// The constants of Abid, Rumsey and Gatski (Bredberg 1999, 6.4.3), whose own omega is beta* times this.
    static KOmega of_abid() {
        KOmega model;
        model.alpha = 0.55;
        model.alpha_star = 0.088 / model.beta_star;
        model.beta = 0.83 * model.beta_star;
        model.sigma_k = 1 / 1.4;
        return model;
    }

    Constants constants() {
        return {{"alpha", &alpha},
                {"alpha_star", &alpha_star},
                {"beta", &beta},
                {"beta_star", &beta_star},
                {"sigma_k", &sigma_k},
                {"sigma_omega", &sigma_w},
                {"production_limit", &production_limit}};
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<2, D>& at) const {
        return alpha_star * at.rho * at.value[0] / at.value[1];
    }

    template <int D>
    VANE_FUNCTION Vec<2> diffusivity(const Point<2, D>& at, double mu_t) const {
        return {at.mu + sigma_k * mu_t, at.mu + sigma_w * mu_t};
    }

    template <int D>
    VANE_FUNCTION Source<2> source(const Point<2, D>& at, double mu_t) const {
        return source_with_production(alpha_star * at.strain_squared() / at.value[1], at, mu_t);
    }

    /// `gain` is P/(rho k).
    template <int D>
    VANE_FUNCTION Source<2> source_with_production(double gain, const Point<2, D>& at, double mu_t) const {
        return balance(at, mu_t,
                       {at.rho * at.value[0] * gain, alpha * at.rho * at.value[1] * gain, beta_star, beta});
    }
};

}  // namespace vane
