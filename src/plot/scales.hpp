#pragma once

#include <array>
#include <span>

#include "plot/canvas.hpp"

namespace vane {

// The margins of a PNG chart, in pixels.
inline constexpr int left_margin = 110;
inline constexpr int top_margin = 44;
inline constexpr int bottom_margin = 64;

using Extremes = std::array<double, 2>;
inline constexpr Extremes no_extremes{HUGE_VAL, -HUGE_VAL};

/// Extends `range` to include the finite `values`.
Extremes widened(Extremes range, std::span<const double> values);
/// Gives an empty or zero-width range a width, so that it can serve as a scale.
Extremes nondegenerate(const Extremes& range);
/// At most `most` multiples of 1, 2 or 5 times a power of ten.
std::vector<double> ticks_in(const Extremes& range, double most);
/// Black, then Okabe and Ito's colours, which the colour-blind can tell apart.
Colour colour_of_series(std::size_t n);

}  // namespace vane
