// Chen and Patel's two-layer model (Bredberg 1999, 6.4.2). The standard k-epsilon model holds outside a layer
// on the wall. Inside it, with R_y = sqrt(k) y/nu and c_l = kappa c_mu^(-3/4), Wolfshtein's lengths give
//
//     e = k^(3/2)/(c_l y (1 - exp(-R_y/(2 c_l)))),      mu_t = rho c_mu sqrt(k) c_l y (1 - exp(-R_y/a_mu))
//
// The layer ends at R_y = 250, or for Bredberg at y+ = 50. The change is blended over 5% either side, since a
// sharp switch gives a limit cycle.
#pragma once

#include "kernels/turbulence/models/epsilon_model.hpp"

namespace vane {

template <NonlocalKind kind>
struct TwoLayer : EpsilonModel {
    static constexpr NonlocalKind nonlocal_kind = kind;
    static constexpr bool by_y_plus = nonlocal_kind == NonlocalKind::friction;

    double kappa = by_y_plus ? 0.435 : 0.418;
    double a_mu = 70;
    double edge = by_y_plus ? 50 : 250;

    TwoLayer() {
        if (by_y_plus) sigma_e = square(kappa) / ((c2 - c1) * std::sqrt(c_mu));
    }

    Constants constants() {
        return EpsilonModel::constants() + Constants{{"kappa", &kappa}, {"a_mu", &a_mu}, {"edge", &edge}};
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<2, D>& at) const {
        const double r_y = at_most(wall_reynolds(at), 1e30);
        return c_mu * blend(outside(at), at.rho * at.value[0] * time_scale(at),
                            at.mu * c_l() * r_y * exp_rise(r_y / a_mu));
    }

    template <int D>
    VANE_FUNCTION Source<2> source(const Point<2, D>& at, double mu_t) const {
        const double share = outside(at);
        const double x = wall_reynolds(at) / (2 * c_l()) + tiny;
        const double rate = 2 * at.nu() / square(at.y) * x / exp_rise(x);  // e/k inside
        const double inner_e = rate * at.value[0];
        const double slope = rate * (1 + 0.5 * x / (2 + x));  // close to d(e)/dk

        Point<2, D> mixed = at;
        mixed.value[1] = blend(share, at.value[1], inner_e);
        Source<2> terms = balance(mixed, mu_t, {mu_t * at.strain_squared(), c1, c2, time_scale(mixed)});
        terms.sink[0] = blend(share, terms.sink[0], Vec<2>{at.rho * slope, 0});

        // A penalty term, which grows without bound towards the layer, blends e into its prescribed value.
        const double pull = 100 * at.rho * rate * (1 - share) / (share + tiny);
        const bool inside = share < 1e-4;
        terms.rate[1] = inside ? inner_e : terms.rate[1] + pull * (inner_e - at.value[1]);
        terms.sink[1][0] = inside ? -slope : terms.sink[1][0] - pull * slope;
        terms.sink[1][1] = inside ? Source<2>::fixed : terms.sink[1][1] + pull;
        return terms;
    }

private:
    VANE_FUNCTION double c_l() const { return kappa / std::sqrt(c_mu * std::sqrt(c_mu)); }

    template <int D>
    VANE_FUNCTION double outside(const Point<2, D>& at) const {
        return smooth_step(0.5 + 10 * ((by_y_plus ? at.nonlocal.y_plus : wall_reynolds(at)) / edge - 1));
    }
};

}  // namespace vane
