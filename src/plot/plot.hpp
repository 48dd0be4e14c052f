#pragma once

#include <array>
#include <string>
#include <vector>

namespace vane {

/// A chart of lines and dots. A point that is not finite leaves a gap.
struct Plot {
    using Points = std::vector<std::array<double, 2>>;
    enum class Style { line, dots, both };
    struct Curve {
        std::string name;
        Points points;
        Style style = Style::line;
        bool is_reference = false;
    };

    std::string title;
    std::array<std::string, 2> axis_names;
    std::array<bool, 2> is_logarithmic{};
    bool points_down = false;  ///< whether the ordinate is reversed, as for Cp
    /// Extreme values that cover at most this fraction of the abscissa, such as start-up transients, may fall
    /// outside the frame.
    double cropped = 0;
    bool follows_reference = false;  ///< whether the reference curves alone set the frame
    std::vector<Curve> curves;
};

/// An HTML figure with the plot in SVG; empty if the plot has no finite point.
std::string plot_as_svg(const Plot& plot);
/// The content of a PNG file, with the plots above one another.
std::string plots_as_png(const std::vector<Plot>& plots);

}  // namespace vane
