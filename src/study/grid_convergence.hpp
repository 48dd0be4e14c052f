#pragma once

#include <array>
#include <cmath>

namespace vane {

/// The grid convergence index of Celik, Ghia, Roache and Freitas (J. Fluids Eng. 130, 2008). Values that
/// cannot be determined are NaN.
struct GridConvergence {
    const char* behaviour;  ///< monotone, oscillating, diverging, unchanged or unknown
    double order = NAN;
    double extrapolated = NAN;
    double index = NAN;  ///< the finest value's relative uncertainty, with a safety factor of 1.25
};

/// From values on three grids, the finest first. `refinement` is proportional to the cells per direction.
GridConvergence estimate_convergence(const std::array<double, 3>& refinement,
                                     const std::array<double, 3>& value);

}  // namespace vane
