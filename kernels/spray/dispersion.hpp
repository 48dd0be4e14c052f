#pragma once

#include "kernels/spray/air.hpp"
#include "kernels/spray/droplet.hpp"
#include "kernels/spray/random.hpp"

// Turbulent dispersion by random walks. Both models give tracers the diffusivity (2k/3) T_L, with the
// Lagrangian time scale T_L = 0.15 k/epsilon.
namespace vane {

/// The local eddy scales.
struct Eddies {
    double time;     ///< T_L
    double size;     ///< 0.09^(3/4) k^1.5/epsilon
    double damping;  ///< the factor on the velocity fluctuation

    /// Eddies with T_L below `shortest`, as near a wall, would need too many steps. They are replaced by
    /// longer-lived, weaker eddies of the same diffusivity.
    VANE_FUNCTION Eddies(const Air& air, double shortest)
        : time(at_least(0.15 * air.time_scale, shortest)),
          size(0.164317 * std::sqrt(1.5) * air.rms * time / 0.15),
          damping(std::sqrt(0.15 * air.time_scale / time)) {}
};

VANE_FUNCTION Vec3 draw_gaussians(Droplet& droplet, std::uint32_t seed) {
    return gaussians(uniform_numbers(seed, droplet.nozzle, droplet.number, droplet.draws++));
}

/// The eddy-interaction model (Gosman and Ioannides, 1983). A fluctuation lasts for 2 T_L, or until the
/// droplet has crossed the eddy. Its strength and its rate of ageing follow the local turbulence.
struct DiscreteWalk {
    /// The eddy crossing time over 2 T_L, at most 1. `stopping_distance` is the slip speed times tau.
    VANE_FUNCTION static double share_of_life(const Eddies& eddies, double stopping_distance, double tau) {
        if (stopping_distance <= eddies.size) return 1;
        return within(-tau * std::log1p(-eddies.size / stopping_distance) / (2 * eddies.time), 1e-3, 1);
    }

    VANE_FUNCTION static double longest_step(const Droplet& droplet, const Eddies& eddies) {
        return 2 * eddies.time * droplet.eddy_life_left;
    }

    VANE_FUNCTION static void age(Droplet& droplet, const Eddies& eddies, double dt) {
        droplet.eddy_life_left -= dt / (2 * eddies.time);
    }
};

/// The Langevin equation for f, the velocity fluctuation over its r.m.s. sigma (Bocksell and Loth, 2006):
///   df = -f dt/T + sqrt(2/T) dW + grad(sigma) dt/(1 + tau/T).
/// The last term is the drift correction that keeps tracers well mixed. Slip shortens T, as in the discrete
/// walk.
struct ContinuousWalk {
    double time;

    VANE_FUNCTION ContinuousWalk(const Eddies& eddies, double slip)
        : time(eddies.time /
               at_most(std::sqrt(1 + square(2 * slip * eddies.time / (eddies.size + 1e-30))), 1e3)) {}

    VANE_FUNCTION double longest_step() const { return 0.2 * time; }

    VANE_FUNCTION void age(Droplet& droplet, std::uint32_t seed, const Vec3& rms_gradient, double tau,
                           double dt) const {
        const double lost = exp_rise(dt / time);
        droplet.fluctuation = (1 - lost) * droplet.fluctuation +
                              std::sqrt(lost * (2 - lost)) * draw_gaussians(droplet, seed) +
                              (lost * time / (1 + tau / time)) * rms_gradient;
    }
};

}  // namespace vane
