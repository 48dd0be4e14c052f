#pragma once

#include <filesystem>

#include "grid/generate/shape.hpp"

namespace vane {

/// y as a function of x.
using Contour = std::function<double(double)>;

/// Interpolates linearly between a file's points, and is constant beyond them.
Contour read_contour(const std::filesystem::path& path, double unit, const std::vector<int>& zones = {});

/// A channel between two contours.
struct ContouredDesign {
    std::vector<double> x;  ///< the inlet, the ends of the segments, and the outlet
    std::vector<int> cells_x;
    std::vector<double> spacing_x;  ///< at each of `x`
    int cells_y = 96;
    double wall_spacing = 1e-5;
    std::optional<double> top_spacing;
};

Shape make_shape(const ContouredDesign& design, const Contour& floor, const Contour& top);

/// The periodic hill of Almeida et al., from crest to crest. Lengths are in hill heights.
struct HillDesign {
    double period = 9;
    double height = 3.035;
    int cells_x = 160;
    int cells_y = 96;
    double wall_spacing = 0.002;
};

Shape make_shape(const HillDesign& design);

}  // namespace vane
