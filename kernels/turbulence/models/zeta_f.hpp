// The zeta-f model of Hanjalic, Popovac and Hadziabdic (Ryon 2008, 2.1.3):
//
//     rho Dzeta/Dt = rho f - zeta P/k + div((mu + mu_t/sigma_v) grad zeta),        mu_t = rho c_mu zeta k T
//     f - L^2 lap f = (c1 + c2 P/(rho e)) (2/3 - zeta)/T
//     on a wall  zeta = 0  and  f = -2 nu zeta/y^2
//
// The c1 of epsilon is 1.4 (1 + 0.012/zeta). The Kolmogorov bound on T overrides the realisability bound.
#pragma once

#include "kernels/turbulence/models/elliptic_model.hpp"

namespace vane {

struct ZetaF : EllipticModel {
    static constexpr const char* fields[] = {"k", "epsilon", "zeta", "f"};

    double c1_anisotropy = 0.012;

    ZetaF() {
        c_mu = 0.22;
        c1 = 1.4;
        c2 = 1.9;
        f2 = 0.65;
        c_l = 0.36;
        c_eta = 85;
        sigma_v = 1.2;
    }

    Constants constants() {
        return EllipticModel::constants() + Constants{{"c_epsilon1_anisotropy", &c1_anisotropy, true}};
    }

    static Vec<4, TransportForm> form(const Stream& stream) { return form_with(stream, 0.01); }

    Vec<4> inflow(const Stream& stream) const {
        const Vec<2> scales = k_and_epsilon_of(stream, 2 * c_mu / 3);
        return {scales[0], scales[1], 2.0 / 3, 0};
    }

    template <int D>
    VANE_FUNCTION static WallValue<4> wall_value(const Point<4, D>& at) {
        WallValue<4> wall = EpsilonModel::wall_value(at);
        wall.slope[3][2] = -2 * at.nu() / square(at.y);
        wall.value[3] = wall.slope[3][2] * at.value[2];
        return wall;
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<4, D>& at) const {
        return at.rho * c_mu * at_least(at.value[2], 0) * at.value[0] * bounded_time(at);
    }

    template <int D>
    VANE_FUNCTION Source<4> source(const Point<4, D>& at, double mu_t) const {
        const double zeta = at.value[2];
        const double f = at.value[3];
        const double time = bounded_time(at);
        const double production = mu_t * at.strain_squared();
        const double raised_c1 = c1 * (1 + c1_anisotropy / at_least(zeta, 1e-6));

        const double l2 = square(length_scale(at, zeta));
        const double pull =
            (f1 + f2 * at_most(production / (at.rho * at.value[1] + tiny), production_limit)) / time;
        const double decay = production / (at.value[0] + k0);
        return side_by_side(k_and_epsilon(at, mu_t, raised_c1, time),
                            Source<2>{{at.rho * f - decay * zeta, (pull * (2.0 / 3 - zeta) - f) / l2},
                                      {{{decay, -at.rho}, {pull / l2, 1 / l2}}}});
    }

private:
    template <int D>
    VANE_FUNCTION double bounded_time(const Point<4, D>& at) const {
        return at_least(at_most(time_scale(at), realisable_time(at, at.value[2])), kolmogorov_time(at));
    }
};

}  // namespace vane
