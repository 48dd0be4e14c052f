// Menter's one-equation transition model (Flow Turbul. Combust. 95, 2015). It is SST-2003 with
//
//     rho Dk/Dt = g P + P_lim - max(g, 0.1) beta* rho k w + diffusion,       P = mu_t S W
//     P_lim = p_lim_factor max(3 mu - mu_t, 0) S W,       F1 = max(F1, exp(-(y sqrt(k)/(120 nu))^8))
#pragma once

#include "kernels/turbulence/models/intermittency.hpp"
#include "kernels/turbulence/models/sst.hpp"

namespace vane {

struct SstGamma : private Sst {
    static constexpr const char* fields[] = {"k", "omega", "gamma"};
    static constexpr int steps = Sst::steps;
    static constexpr bool knows_wall_normal = true;

    Intermittency intermittency;

    SstGamma() : Sst(of_2003()) {}

    Constants constants() { return Sst::constants() + intermittency.constants(); }

    static Vec<3, TransportForm> form(const Stream& stream) {
        return {{Sst::form(stream)[0], Sst::form(stream)[1], {}}};
    }

    static Vec<3> inflow(const Stream& stream) { return {Sst::inflow(stream)[0], Sst::inflow(stream)[1], 1}; }

    template <int D>
    VANE_FUNCTION WallValue<3> wall_value(const Point<3, D>& at) const {
        return Intermittency::with_zero_gradient<3>(Sst::wall_value(at.template first<2>()), at.value[2]);
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<3, D>& at) const {
        return Sst::eddy_viscosity(at.template first<2>());
    }

    template <int D>
    VANE_FUNCTION Vec<3> diffusivity(const Point<3, D>& at, double mu_t) const {
        const Vec<2> plain = diffusivity_with(shielded_f1(at.template first<2>()), at.mu, mu_t);
        return {plain[0], plain[1], at.mu + mu_t};
    }

    template <int D>
    VANE_FUNCTION Source<3> source(const Point<3, D>& all, double mu_t) const {
        Point<2, D> at = all.template first<2>();  // as const, it would not vectorise
        const double k = at.value[0];
        const double w = at.value[1];
        const double shear = at.strain() * at.vorticity();
        OmegaTerms terms = terms_with(shielded_f1(at), at, all.value[2] * mu_t * shear, at.rho * shear);
        terms.beta_star *= at_least(all.value[2], 0.1);
        Source<2> scales = balance(at, mu_t, terms);

        const double p_lim_slope = indicator(mu_t < 3 * at.mu) * Intermittency::p_lim_factor(all) * shear;
        scales.rate[0] += p_lim_slope * (3 * at.mu - mu_t);
        scales.sink[0][0] += p_lim_slope * mu_t / (k + tiny);
        return side_by_side(scales,
                            intermittency.source(all, k / (at.nu() * w), std::sqrt(k / 1.5) / (w * at.y)));
    }

private:
    /// A laminar boundary layer has too little k for the standard F1 to stay at 1.
    template <int D>
    VANE_FUNCTION double shielded_f1(const Point<2, D>& at) const {
        const double reach = at_most(at.value[0] * square(at.y / (120 * at.nu())), 10);
        return at_least(f1(at), exp_decay(square(square(reach))));
    }
};

}  // namespace vane
