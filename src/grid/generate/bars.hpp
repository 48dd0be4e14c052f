#pragma once

#include <algorithm>

#include "grid/generate/spacing.hpp"
#include "kernels/math/scalar.hpp"

// Geometry shared by the spray bar and tunnel generators.
namespace vane {

/// The section of a spray bar, in inches. The chord is from Clark (2012, appendix B), which gives no section
/// shape, so the shape is assumed.
struct BarSection {
    double chord = 19.406;
    double thickness = 4.5;
    double base = 2;

    /// Two parabolas, which meet at the thickest place, 0.4 of the chord from the nose. The base is at x = 0.
    double half_thickness(double x) const {
        const double along = within(1 + x / chord, 0, 1);
        if (along < 0.4) return thickness / 2 * (1 - square(1 - along / 0.4));
        return blend(square((along - 0.4) / 0.6), base, thickness) / 2;
    }
};

/// An interval of one coordinate, with its cells and their spacing.
struct AxisSegment {
    double from;
    double to;
    int cells;
    Spacing spacing;
    bool has_bar = false;
    bool has_strut = false;

    AxisSegment(double start, double end, int count, const Clustering& clustering = {})
        : from(start),
          to(end),
          cells(std::max(count, 1)),
          spacing(make_spacing(clustering, end - start, cells)) {}

    double at(double index) const { return std::lerp(from, to, spacing(index)); }
};

}  // namespace vane
