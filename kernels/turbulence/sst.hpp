// Menter's shear-stress transport model (AIAA J. 32, 1994), in the form that NASA's Turbulence Modeling
// Resource calls SSTm:
//
//     rho Dk/Dt = min(P, 20 beta* rho k w) - beta* rho k w + div((mu + sigma_k mu_t) grad k),    P = mu_t S^2
//     rho Dw/Dt = gamma rho S^2 - beta rho w^2 + div((mu + sigma_w mu_t) grad w)
//                 + 2 (1 - F1) rho sigma_w2 grad k . grad w/w,          mu_t = rho a1 k/max(a1 w, W F2)
//
// F1 blends each constant from its inner value (1) to its outer one (2).
#pragma once

#include "kernels/turbulence/point.hpp"

namespace vane {

struct Sst {
    static constexpr const char* name = "sst";
    static constexpr const char* fields[] = {"k", "omega"};
    static constexpr int steps = 3;

    static constexpr double beta_star = 0.09;
    static constexpr double kappa = 0.41;
    static constexpr double a1 = 0.31;
    static constexpr double sigma_k1 = 0.85;
    static constexpr double sigma_k2 = 1.0;
    static constexpr double sigma_w1 = 0.5;
    static constexpr double sigma_w2 = 0.856;
    static constexpr double beta1 = 0.075;
    static constexpr double beta2 = 0.0828;
    static constexpr double gamma1 = beta1 / beta_star - sigma_w1 * kappa * kappa / 0.3;  // 0.3 = sqrt(beta*)
    static constexpr double gamma2 = beta2 / beta_star - sigma_w2 * kappa * kappa / 0.3;

    static Vec<2, ScalarForm> form(const Stream& stream) {
        return {{{.small = 1e-4 * square(stream.speed)}, {}}};
    }

    /// By default k = 9e-9 a^2 and mu_t/mu = 0.009; an intensity alone comes with mu_t/mu = 10.
    static Vec<2> inflow(const Stream& stream) {
        const bool stirred = stream.intensity > 0;
        const double k =
            stirred ? 1.5 * square(stream.intensity * stream.speed) : 9e-9 * square(stream.sound_speed);
        const double ratio = stream.viscosity_ratio > 0 ? stream.viscosity_ratio : (stirred ? 10 : 0.009);
        return {k, k / (ratio * stream.nu)};
    }

    VANE_FUNCTION static Vec<2> wall_value(double nu, double y) { return {0, 60 * nu / (beta1 * y * y)}; }

    template <int D>
    VANE_FUNCTION static double eddy_viscosity(const Point<2, D>& at) {
        const double arg2 = at_least(2 * eddy_scale(at), viscous_scale(at));
        const double f2 = std::tanh(square(at_most(arg2, 5)));
        return at.rho * a1 * at.value[0] / at_least(a1 * at.value[1], at.vorticity() * f2);
    }

    template <int D>
    VANE_FUNCTION static Vec<2> diffusivity(const Point<2, D>& at, double mu_t) {
        const double inner = f1(at);
        return {at.mu + blend(inner, sigma_k1, sigma_k2) * mu_t,
                at.mu + blend(inner, sigma_w1, sigma_w2) * mu_t};
    }

    template <int D>
    VANE_FUNCTION static Source<2> source(const Point<2, D>& at, double mu_t) {
        const double k = at.value[0];
        const double w = at.value[1];
        const double inner = f1(at);
        const double beta = blend(inner, beta1, beta2);
        const double dissipation = beta_star * at.rho * k * w;
        const double production = at_most(mu_t * at.strain_squared(), 20 * dissipation);
        const double cross = (1 - inner) * at.rho * cross_diffusion(at);
        // While mu_t < mu, production rises with k. Allowing for that speeds up the slow creep of transition.
        const double growth = at_most(production, dissipation) * at_least((at.mu - mu_t) / (at.mu + mu_t), 0);
        const Vec<2> k_sink{(dissipation - growth) / (k + tiny), dissipation / w};
        const Vec<2> w_sink{0, 2 * beta * at.rho * w + std::abs(cross) / w};
        return {{production - dissipation,
                 at.rho * (blend(inner, gamma1, gamma2) * at.strain_squared() - beta * w * w) + cross},
                {k_sink, w_sink}};
    }

    template <int D>
    VANE_FUNCTION static WallLayer wall_layer(const Point<2, D>& at, double speed, const WallSample& next) {
        return matched_layer({speed, at.y}, next, at.nu());
    }

    /// w blends its solutions in the sublayer and the log layer, as in Menter's automatic wall treatment.
    template <int D>
    VANE_FUNCTION static Source<2> wall_source(const Point<2, D>& at, const WallLayer& layer) {
        // Differences overrate the flux of w = 6 nu/(beta y^2). On even cells, the second cell has its exact
        // value when the first has this share of its own: (share - 1/9)/2 - (1/9 - 1/25)/2 = 12/81.
        constexpr double share = 24.0 / 81 + 2.0 / 9 - 1.0 / 25;
        const double viscous = share * 6 * at.nu() / (beta1 * at.y * at.y);
        const double logarithmic = layer.scale / (0.3 * kappa * at.y);
        const double production = at.rho * (square(layer.scale) - at.nu() * layer.shear) * layer.shear;
        const double decay = beta_star * at.rho * at.value[1];
        Source<2> terms{{production - decay * at.value[0], 0}, {{{decay, 0}, {}}}};
        terms.fix(1, std::sqrt(square(viscous) + square(logarithmic)));
        return terms;
    }

private:
    template <int D>
    VANE_FUNCTION static double eddy_scale(const Point<2, D>& at) {
        return std::sqrt(at.value[0]) / (beta_star * at.value[1] * at.y);
    }

    template <int D>
    VANE_FUNCTION static double viscous_scale(const Point<2, D>& at) {
        return 500 * at.nu() / (at.y * at.y * at.value[1]);
    }

    template <int D>
    VANE_FUNCTION static double cross_diffusion(const Point<2, D>& at) {
        return 2 * sigma_w2 * dot(at.gradient[0], at.gradient[1]) / at.value[1];
    }

    template <int D>
    VANE_FUNCTION static double f1(const Point<2, D>& at) {
        const double edge = 4 * sigma_w2 * at.value[0] / (at_least(cross_diffusion(at), 1e-20) * at.y * at.y);
        const double arg1 = at_most(at_least(eddy_scale(at), viscous_scale(at)), edge);
        return std::tanh(square(square(at_most(arg1, 3))));  // tanh is 1 to all digits well before the cap
    }
};

}  // namespace vane
