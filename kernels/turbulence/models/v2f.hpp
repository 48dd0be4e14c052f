// Durbin's v2-f model (Ryon 2008, 2.1.2), with N = 1; or with N = 6 Lien and Durbin's, whose f is 0 on a
// wall:
//
//     rho Dv2/Dt = rho k f - N rho v2 e/k + div((mu + mu_t/sigma_v) grad v2),        mu_t = rho c_mu v2 T
//     f - L^2 lap f = c2 P/(rho k) + ((N - 1 - c1) v2/k + (2/3) c1)/T
//     on a wall  v2 = 0  and  f = -4 (6 - N) nu^2 v2/(e y^4)
//
// The c1 of epsilon is  1.3 + 0.25/(1 + (0.15 y/L)^2)^4  for N = 1,
// and  1.4 (1 + 0.05 sqrt(k/v2))  for N = 6.
#pragma once

#include "kernels/turbulence/models/elliptic_model.hpp"

namespace vane {

struct V2f : EllipticModel {
    static constexpr const char* fields[] = {"k", "epsilon", "v2", "f"};

    double n = 1;
    double c1_rise = 0.25;
    double c1_reach = 0.15;
    double c1_anisotropy = 0;

    V2f() {
        c_mu = 0.19;
        c1 = 1.3;
    }

    static V2f with_n_of_6() {
        V2f model;
        model.n = 6;
        model.realisable = 0;
        model.c_mu = 0.22;
        model.c_l = 0.23;
        model.c1 = 1.4;
        model.c2 = 1.9;
        model.c1_rise = 0;
        model.c1_anisotropy = 0.05;
        return model;
    }

    Constants constants() {
        return EllipticModel::constants() + Constants{{"c_epsilon1_rise", &c1_rise, true},
                                                      {"c_epsilon1_reach", &c1_reach},
                                                      {"c_epsilon1_anisotropy", &c1_anisotropy, true}};
    }

    static Vec<4, TransportForm> form(const Stream& stream) {
        return form_with(stream, 1e-4 * square(stream.speed));
    }

    Vec<4> inflow(const Stream& stream) const {
        const Vec<2> scales = k_and_epsilon_of(stream, 2 * c_mu / 3);
        return {scales[0], scales[1], 2 * scales[0] / 3, 2 * (n - 1) / 3 * scales[1] / scales[0]};
    }

    template <int D>
    VANE_FUNCTION WallValue<4> wall_value(const Point<4, D>& at) const {
        WallValue<4> wall = EpsilonModel::wall_value(at);
        wall.slope[3][2] = -2 * (6 - n) * at.nu() / ((at.value[0] + k0) * square(at.y));
        wall.value[3] = wall.slope[3][2] * at.value[2];
        return wall;
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<4, D>& at) const {
        return at.rho * c_mu * at_least(at.value[2], 0) * bounded_time(at);
    }

    template <int D>
    VANE_FUNCTION Source<4> source(const Point<4, D>& at, double mu_t) const {
        const double k = at.value[0] + k0;
        const double v2 = at.value[2];
        const double f = at.value[3];
        const double production = mu_t * at.strain_squared();
        const double l2 = square(length_scale(at, v2 / k));
        const double raised_c1 = c1 * (1 + c1_anisotropy / std::sqrt(at_least(v2 / k, 1e-6))) +
                                 c1_rise / square(square(1 + at_most(square(c1_reach * at.y) / l2, 1e30)));

        const double time = bounded_time(at);
        const double by_v2 = (n - 1 - f1) / (k * time);
        const double f_h = f2 * production / (at.rho * k) + by_v2 * v2 + 2 * f1 / (3 * time);
        const double decay = n * at.rho * at.value[1] / k;
        return side_by_side(k_and_epsilon(at, mu_t, raised_c1, time),
                            Source<2>{{at.rho * k * f - decay * v2, (f_h - f) / l2},
                                      {{{decay, -at.rho * k}, {at_least(-by_v2, 0) / l2, 1 / l2}}}});
    }

private:
    template <int D>
    VANE_FUNCTION double bounded_time(const Point<4, D>& at) const {
        return at_most(at_least(time_scale(at), kolmogorov_time(at)),
                       realisable_time(at, at.value[2] / (at.value[0] + k0)));
    }
};

}  // namespace vane
