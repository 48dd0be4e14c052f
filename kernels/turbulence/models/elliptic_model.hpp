// What v2-f and zeta-f share: k and epsilon, and a second pair whose f obeys  f - L^2 lap f = f_h.
// With zeta = v2/k, Kolmogorov's scales bound T and L from below, and realisability from above (Durbin,
// 1996):
//
//     T = k/e,            at least c_t sqrt(nu/e),             at most alpha/(sqrt(3) c_mu zeta S)
//     L = c_l k^(3/2)/e,  at least c_l c_eta (nu^3/e)^(1/4),   at most c_l sqrt(k)/(sqrt(3) c_mu zeta S)
//
// The second pair is linear, and clipping it at zero would upset its balance with the wall value of f. So it
// may go negative, and mu_t is then 0.
#pragma once

#include "kernels/turbulence/models/epsilon_model.hpp"

namespace vane {

struct EllipticModel : EpsilonModel {
    double f1 = 0.4;  ///< Rotta's constant, less 1
    double f2 = 0.3;
    double c_l = 0.3;
    double c_t = 6;
    double c_eta = 70;
    double alpha = 0.6;
    double sigma_v = 1;
    double realisable = 1;  ///< 0 lifts the upper bounds

    Constants constants() {
        return EpsilonModel::constants() +
               Constants{{"c1", &f1},       {"c2", &f2},       {"c_l", &c_l},        {"c_t", &c_t},
                         {"c_eta", &c_eta}, {"alpha", &alpha}, {"sigma_v", &sigma_v}};
    }

    template <int D>
    VANE_FUNCTION Vec<4> diffusivity(const Point<4, D>& at, double mu_t) const {
        return {at.mu + mu_t / sigma_k, at.mu + mu_t / sigma_e, at.mu + mu_t / sigma_v, 1};
    }

protected:
    /// `size` is the third field's TransportForm::small.
    static Vec<4, TransportForm> form_with(const Stream& stream, double size) {
        const Vec<2, TransportForm> first = EpsilonModel::form(stream);
        return {{first[0],
                 first[1],
                 {.slack = HUGE_VAL, .small = size},
                 {.slack = HUGE_VAL, .small = stream.speed / stream.length, .carried = 0}}};
    }

    template <int D>
    VANE_FUNCTION double kolmogorov_time(const Point<4, D>& at) const {
        return c_t * std::sqrt(at.nu() / (at.value[1] + 1e-30));
    }

    template <int D>
    VANE_FUNCTION double realisable_time(const Point<4, D>& at, double zeta) const {
        return alpha / (1.7320508075688772 * realisable * c_mu * at_least(zeta, 0) * at.strain() + tiny);
    }

    template <int D>
    VANE_FUNCTION Source<2> k_and_epsilon(const Point<4, D>& at, double mu_t, double raised_c1,
                                          double time) const {
        return balance(
            at, mu_t,
            {mu_t * at.strain_squared(), raised_c1, c2, time, time == kolmogorov_time(at) ? 0.0 : 1.0});
    }

    template <int D>
    VANE_FUNCTION double length_scale(const Point<4, D>& at, double zeta) const {
        const double kolmogorov = std::sqrt(at.nu() * kolmogorov_time(at) / c_t);
        const double time = at_most(time_scale(at), realisable_time(at, zeta) / alpha);
        return c_l * at_least(std::sqrt(at.value[0]) * time, c_eta * kolmogorov);
    }
};

}  // namespace vane
