// The algebraic transition model that Peng proposes (2019, 6.2), after Bas and Cakmakcioglu: the one-equation
// k-epsilon model, with its production multiplied by
//
//     g = 1 - exp(-sqrt(max(Re_theta/Re_c - 1, 0)/chi1) - sqrt(max(nu_t/(chi2 U y) - 1, 0)))
//     Re_theta = W y^2/(2.193 nu),       Re_c = 803.73 (Tu + 0.6067)^-1.027
//
// Tu is the free stream's intensity, in per cent.
#pragma once

#include "kernels/turbulence/models/ke1.hpp"

namespace vane {

struct Ke1Bc : Ke1 {
    // Fitted to the T3A plate alone, as docs/theory/transition.md describes.
    double chi1 = 0.02;
    double chi2 = 1e-4;
    double critical = 0;

    Constants constants() { return Ke1::constants() + Constants{{"chi1", &chi1}, {"chi2", &chi2}}; }

    void scale_to(const Stream& stream) {
        critical = 803.73 * std::pow(100 * stream.intensity + 0.6067, -1.027);
    }

    /// The stream's turbulence acts through Re_c, so by default nu~ is only a seed.
    Vec<1> inflow(const Stream& stream) const {
        return stream.viscosity_ratio > 0 ? Ke1::inflow(stream) : Vec<1>{0.02 * stream.nu};
    }

    template <int D>
    VANE_FUNCTION Source<1> source(const Point<1, D>& at, double mu_t) const {
        const double onset = at.vorticity() * at.y * at.y / (2.193 * at.nu() * critical) - 1;
        const double spread = mu_t / (chi2 * at.rho * norm(at.velocity) * at.y + tiny) - 1;
        return Ke1::source(at, mu_t,
                           exp_rise(std::sqrt(at_least(onset, 0) / chi1) + std::sqrt(at_least(spread, 0))));
    }
};

}  // namespace vane
