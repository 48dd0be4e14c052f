#pragma once

#include "kernels/math/choices.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

/// The increment from a cell's value to the face value in van Leer's MUSCL scheme. `behind` is the difference
/// on the cell's far side, and `ahead` the difference across the face. Van Albada's limiter does not act on
/// differences well below `threshold`.
template <Limiter limiter>
VANE_FUNCTION double muscl_step(double behind, double ahead, double kappa, double threshold) {
    if constexpr (limiter == Limiter::van_albada) {
        const double smooth = square(threshold);
        const double s = (2 * behind * ahead + smooth) / (square(behind) + square(ahead) + smooth);
        return 0.25 * s * ((1 - kappa * s) * behind + (1 + kappa * s) * ahead);
    } else if constexpr (limiter == Limiter::van_leer) {
        return at_least(behind * ahead, 0) * (behind + ahead) / (square(behind + ahead) + tiny);
    } else if constexpr (limiter == Limiter::minmod) {
        return 0.5 * within(ahead, at_most(behind, 0), at_least(behind, 0));
    } else {
        return 0.25 * ((1 - kappa) * behind + (1 + kappa) * ahead);
    }
}

}  // namespace vane
