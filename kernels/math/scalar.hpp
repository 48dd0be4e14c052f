#pragma once

#include <cmath>

#include "kernels/math/qualifiers.hpp"

// Scalar functions that take and return values. std::min and std::max use references, which can keep a loop
// from vectorising.
namespace vane {

/// Added to a denominator that can be zero. Its square is still a normal number.
constexpr double tiny = 1e-150;

VANE_FUNCTION constexpr double square(double x) {
    return x * x;
}

VANE_FUNCTION constexpr double cube(double x) {
    return x * x * x;
}

/// max(x, floor). A NaN in x propagates.
VANE_FUNCTION constexpr double at_least(double x, double floor) {
    return x < floor ? floor : x;
}

VANE_FUNCTION constexpr double at_most(double x, double ceiling) {
    return x > ceiling ? ceiling : x;
}

VANE_FUNCTION constexpr double within(double x, double floor, double ceiling) {
    return at_most(at_least(x, floor), ceiling);
}

/// exp(-x) and, below, 1 - exp(-x), for x >= 0. The cap keeps the SIMD versions off their slow path.
VANE_FUNCTION double exp_decay(double x) {
    return std::exp(-at_most(x, 200));
}

VANE_FUNCTION double exp_rise(double x) {
    return -std::expm1(-at_most(x, 200));
}

/// From 0 at x = 0 to 1 at x = 1, with no slope at either end.
VANE_FUNCTION constexpr double smooth_step(double x) {
    const double t = within(x, 0, 1);
    return t * t * (3 - 2 * t);
}

/// 1 or 0. Multiplying by it keeps a loop vectorised where a branch round a long expression would not.
VANE_FUNCTION constexpr double indicator(bool holds) {
    return holds ? 1 : 0;
}

/// `a` where the weight is 1, `b` where it is 0.
template <class T>
VANE_FUNCTION constexpr T blend(double weight, T a, T b) {
    return weight * a + (1 - weight) * b;
}

}  // namespace vane
