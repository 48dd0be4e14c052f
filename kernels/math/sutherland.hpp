#pragma once

#include <cmath>

#include "kernels/math/qualifiers.hpp"

namespace vane {

/// Sutherland's law for air, mu = 1.458e-6 T^1.5 / (T + 110.4) in SI (U.S. Standard Atmosphere, 1976).
VANE_FUNCTION double sutherland_viscosity(double temperature) {
    return 1.458e-6 * temperature * std::sqrt(temperature) / (temperature + 110.4);
}

}  // namespace vane
