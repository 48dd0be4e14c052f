#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "plot/scales.hpp"

// Each chart is the content of a PNG file. A NaN leaves a gap.
namespace vane {

/// Values at the middles of equal rectangles, row by row from the bottom.
struct Raster {
    std::string title;
    std::array<std::string, 2> axis_names;
    std::array<Extremes, 2> bounds;
    std::array<int, 2> size;
    std::vector<double> values;
    std::optional<Extremes> range;  ///< of the colours
    bool is_binned = false;         ///< whether each value holds throughout its rectangle
};

/// Filled contours, with the same scale in x and y. Negative values are blue, and a black line marks zero.
std::string contour_chart(const Raster& raster);

/// Dots, optionally joined by a line. `colour` is an index for colour_of_series.
struct Markers {
    std::vector<std::array<double, 2>> points;
    int colour = 0;
    bool joined = false;
};

/// Draws markers in the axes of `frame`, whose values are ignored.
std::string marker_chart(const Raster& frame, const std::vector<Markers>& markers);

}  // namespace vane
