// Peng's transition model (2019, 5.2): the one-equation k-epsilon model, with its production multiplied by
// min(c_gamma g, 1), and with P_lim = p_lim_factor max(3 nu - nu~, 0) W.
#pragma once

#include "kernels/turbulence/models/intermittency.hpp"
#include "kernels/turbulence/models/ke1.hpp"

namespace vane {

struct Ke1Gamma : Ke1 {
    static constexpr const char* fields[] = {"nu_tilde", "gamma"};

    static constexpr bool knows_wall_normal = true;

    Intermittency intermittency{.f_length = 150, .r_onset = 6};
    double c_gamma = 15.6;

    Constants constants() {
        Constants all = Ke1::constants() + intermittency.constants();
        all.push_back({"c_gamma", &c_gamma});
        return all;
    }

    static Vec<2, TransportForm> form(const Stream& stream) { return {{Ke1::form(stream)[0], {}}}; }

    Vec<2> inflow(const Stream& stream) const { return {Ke1::inflow(stream)[0], 1}; }

    template <int D>
    VANE_FUNCTION static WallValue<2> wall_value(const Point<2, D>& at) {
        return Intermittency::with_zero_gradient<2>({}, at.value[1]);
    }

    template <int D>
    VANE_FUNCTION Vec<2> diffusivity(const Point<2, D>& at, double mu_t) const {
        return {Ke1::diffusivity(at, mu_t)[0], at.mu + mu_t};
    }

    template <int D>
    VANE_FUNCTION Source<2> source(const Point<2, D>& at, double mu_t) const {
        Source<1> eddies = Ke1::source(at, mu_t, at_most(c_gamma * at.value[1], 1));
        const double room = at_least(3 * at.nu() - at.value[0], 0);
        const double p_lim_slope =
            indicator(room > 0) * at.rho * Intermittency::p_lim_factor(at) * at.vorticity();
        eddies.rate[0] += p_lim_slope * room;
        eddies.sink[0][0] += p_lim_slope;
        // 5.11, with k = nu_t S/0.3 and omega = S/0.3.
        const double intensity = std::sqrt(0.2 * mu_t / (at.rho * at.strain() + tiny)) / at.y;
        return side_by_side(eddies, intermittency.source(at, mu_t / at.mu, intensity));
    }
};

}  // namespace vane
