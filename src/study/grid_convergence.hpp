#pragma once

#include <array>
#include <cmath>

namespace vane {

/// By Celik, Ghia, Roache and Freitas's procedure (J. Fluids Eng. 130, 2008). What cannot be found is NaN.
struct GridConvergence {
    const char* behaviour;  ///< monotone, oscillating, diverging, unchanged or unknown
    double order = NAN;
    double extrapolated = NAN;
    double index = NAN;  ///< the finest value's relative uncertainty, with a safety factor of 1.25
};

/// Of the values on three grids, the finest first. `refinement` is in proportion to their cells each way.
GridConvergence estimate_convergence(const std::array<double, 3>& refinement,
                                     const std::array<double, 3>& value);

}  // namespace vane
