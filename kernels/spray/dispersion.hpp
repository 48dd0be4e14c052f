#pragma once

#include "kernels/spray/air.hpp"
#include "kernels/spray/droplet.hpp"
#include "kernels/spray/random.hpp"

// Random walks on the modelled turbulence. Both spread tracers with the diffusivity (2k/3) T_L, where
// T_L = 0.15 k/epsilon.
namespace vane {

/// The eddies at one place.
struct Eddies {
    double time;     ///< T_L
    double size;     ///< 0.09^(3/4) k^1.5/epsilon
    double damping;  ///< of the gusts

    /// Eddies briefer than `shortest`, as beside a wall, would take countless steps. They are replaced by
    /// longer and weaker ones of the same diffusivity.
    VANE_FUNCTION Eddies(const Air& air, double shortest)
        : time(at_least(0.15 * air.time_scale, shortest)),
          size(0.164317 * std::sqrt(1.5) * air.rms * time / 0.15),
          damping(std::sqrt(0.15 * air.time_scale / time)) {}
};

VANE_FUNCTION Vec3 draw_gaussians(Droplet& droplet, std::uint32_t seed) {
    return gaussians(uniform_numbers(seed, droplet.nozzle, droplet.number, droplet.draws++));
}

/// A gust lasts for 2 T_L, or until the droplet has slipped through its eddy (Gosman and Ioannides, 1983).
/// Its strength, and the rate at which it ages, follow the turbulence along the way.
struct DiscreteWalk {
    /// `reach` is the slip times the relaxation time.
    VANE_FUNCTION static double share_of_life(const Eddies& eddies, double reach, double tau) {
        if (reach <= eddies.size) return 1;
        return within(-tau * std::log1p(-eddies.size / reach) / (2 * eddies.time), 1e-3, 1);
    }

    VANE_FUNCTION static double longest_step(const Droplet& droplet, const Eddies& eddies) {
        return 2 * eddies.time * droplet.eddy_left;
    }

    VANE_FUNCTION static void age(Droplet& droplet, const Eddies& eddies, double dt) {
        droplet.eddy_left -= dt / (2 * eddies.time);
    }
};

/// Langevin's equation for the gust over its r.m.s., sigma (Bocksell and Loth, 2006):
///   d(gust) = -gust dt/T + sqrt(2/T) dW + grad(sigma) dt/(1 + tau/T).
/// The last term keeps tracers mixed. Slip shortens T as it does in the discrete walk.
struct ContinuousWalk {
    double time;

    VANE_FUNCTION ContinuousWalk(const Eddies& eddies, double slip)
        : time(eddies.time /
               at_most(std::sqrt(1 + square(2 * slip * eddies.time / (eddies.size + 1e-30))), 1e3)) {}

    VANE_FUNCTION double longest_step() const { return 0.2 * time; }

    VANE_FUNCTION void age(Droplet& droplet, std::uint32_t seed, const Vec3& rms_gradient, double tau,
                           double dt) const {
        const double lost = exp_rise(dt / time);
        droplet.gust = (1 - lost) * droplet.gust +
                       std::sqrt(lost * (2 - lost)) * draw_gaussians(droplet, seed) +
                       (lost * time / (1 + tau / time)) * rms_gradient;
    }
};

}  // namespace vane
