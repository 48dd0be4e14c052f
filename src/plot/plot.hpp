#pragma once

#include "case/requests.hpp"

namespace vane {

/// A chart of lines and dots, drawn as SVG. A point that is not finite leaves a gap.
struct Plot {
    enum class Style { line, dots, both };
    struct Curve {
        std::string name;
        CurvePoints points;
        Style style = Style::line;
        bool is_reference = false;
    };

    std::string title;
    std::array<std::string, 2> axis_names;
    std::array<bool, 2> is_logarithmic{};
    bool points_down = false;  ///< as a pressure coefficient does
    /// Values that only this share of the abscissa has may fall outside the frame, as a start's swings
    /// should.
    double cropped = 0;
    bool follows_reference = false;  ///< whether the reference curves alone set the frame
    std::vector<Curve> curves;

    /// A figure in HTML; empty if there is nothing to see.
    std::string draw() const;
};

}  // namespace vane
