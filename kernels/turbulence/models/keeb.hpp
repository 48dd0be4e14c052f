// The one-equation k-epsilon model with elliptic blending (Peng 2019, 4.2). Its nu~ gains P_R - nu~ S, where
//
//     P_R - L^2 lap P_R = nu~ S,        P_R = 0 on a wall
//     L^2 = max(c3_kw nu~, c_l nu)/(S + c_l nu/l_ref^2),        c_l = 4 + sqrt(nu~/nu)
#pragma once

#include "kernels/turbulence/models/ke1.hpp"

namespace vane {

struct Keeb : Ke1 {
    static constexpr const char* fields[] = {"nu_tilde", "p_r"};

    double c3_kw = 0.539;
    double l_ref = 1;  ///< over the reference length, until it is scaled

    Keeb() {
        c1 = 0.308;
        c2 = 3.097;
        a_plus = 8.36;
    }

    Constants constants() { return Ke1::constants() + Constants{{"c3_k_omega", &c3_kw}, {"l_ref", &l_ref}}; }

    void scale_to(const Stream& stream) { l_ref *= stream.length; }

    static Vec<2, TransportForm> form(const Stream& stream) {
        return {
            {Ke1::form(stream)[0], {.slack = HUGE_VAL, .small = 1e-4 * square(stream.speed), .carried = 0}}};
    }

    Vec<2> inflow(const Stream& stream) const { return {Ke1::inflow(stream)[0], 0}; }

    template <int D>
    VANE_FUNCTION Vec<2> diffusivity(const Point<2, D>& at, double mu_t) const {
        return {Ke1::diffusivity(at, mu_t)[0], 1};
    }

    template <int D>
    VANE_FUNCTION Source<2> source(const Point<2, D>& at, double mu_t) const {
        const Source<1> plain = Ke1::source(at, mu_t);
        const double s = at.strain();
        const double viscous = (4 + std::sqrt(at.value[0] / at.nu())) * at.nu();
        const double per_l2 = (s + viscous / square(l_ref)) / at_least(c3_kw * at.value[0], viscous);
        const double excess = at.value[1] - at.value[0] * s;
        return {{plain.rate[0] + at.rho * excess, -per_l2 * excess},
                {{{plain.sink[0][0] + at.rho * s, -at.rho}, {-per_l2 * s, per_l2}}}};
    }
};

}  // namespace vane
