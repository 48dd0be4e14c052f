#pragma once

#include <array>
#include <span>

#include "plot/canvas.hpp"

namespace vane {

// The pixels round the frame of a PNG chart.
inline constexpr int left_margin = 110;
inline constexpr int top_margin = 44;
inline constexpr int bottom_margin = 64;

using Extremes = std::array<double, 2>;
inline constexpr Extremes no_extremes{HUGE_VAL, -HUGE_VAL};

/// To take in those of the values that are finite.
Extremes widened(Extremes range, std::span<const double> values);
/// Values that are all the same, or none, still need a scale.
Extremes with_room(const Extremes& range);
/// At most `most` multiples of 1, 2 or 5 times a power of ten.
std::vector<double> ticks_in(const Extremes& range, double most);
/// Black, then Okabe and Ito's colours, which the colour-blind can tell apart.
Colour colour_of_series(std::size_t n);

}  // namespace vane
