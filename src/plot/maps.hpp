#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "plot/scales.hpp"

// Each chart is the content of a PNG file. A NaN leaves a gap.
namespace vane {

struct Series {
    std::string name;
    std::vector<double> values;
};

struct Panel {
    std::string title;
    std::vector<Series> series;
};

/// Panels above one another, with one abscissa.
std::string line_chart(const Series& abscissa, const std::vector<Panel>& panels);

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

/// Filled contours, true to shape. Negative values are blue, and a black line marks zero.
std::string contour_chart(const Raster& raster);

/// Dots, or a line through them, in the colour of that number.
struct Markers {
    std::vector<std::array<double, 2>> points;
    int colour = 0;
    bool joined = false;
};

struct Trace {
    std::string name;
    std::vector<std::array<double, 2>> points;
};

/// Lines over a reference's dots, which set the scales. Without dots the lines do.
std::string overlay_chart(const std::string& title, const std::string& abscissa, const Trace& dots,
                          const std::vector<Trace>& lines);

/// Within the frame of a raster, whose values it leaves out.
std::string marker_chart(const Raster& frame, const std::vector<Markers>& marks);

}  // namespace vane
