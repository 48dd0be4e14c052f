#pragma once

#include <cstdint>

#include "kernels/math/vec.hpp"

#define R123_CUDA_DEVICE VANE_HOST_DEVICE
#define R123_USE_SSE 0
#include <Random123/philox.h>

namespace vane {

/// Four numbers between 0 and 1 that depend on the arguments alone (Salmon et al., 2011).
VANE_FUNCTION Vec<4> uniform_numbers(std::uint32_t seed, std::uint32_t nozzle, std::uint32_t number,
                                     std::uint32_t draw) {
    const philox4x32_ctr_t bits = philox4x32_R(10, {{nozzle, number, draw, 0}}, {{seed, 0}});
    Vec<4> numbers;
    for (int n = 0; n < 4; ++n) numbers[n] = (bits.v[n] + 0.5) / 4294967296.0;
    return numbers;
}

/// Three independent unit Gaussians, by Box and Muller's transform.
VANE_FUNCTION Vec3 gaussians(const Vec<4>& uniform) {
    const double first = std::sqrt(-2 * std::log(uniform[0]));
    const double second = std::sqrt(-2 * std::log(uniform[2]));
    return {first * std::cos(2 * M_PI * uniform[1]), first * std::sin(2 * M_PI * uniform[1]),
            second * std::cos(2 * M_PI * uniform[3])};
}

}  // namespace vane
