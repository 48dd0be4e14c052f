#include "base/error.hpp"
#include "grid/generate/unwrapped.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

Shape make_shape(const AirfoilDesign& design, const Section& section) {
    if (design.surface_cells % 2 != 0) reject("surface_cells must be even, not {}", design.surface_cells);
    const auto airfoil = std::make_shared<const UnwrappedAirfoil>(section);
    const double far = std::sqrt(design.farfield);
    const int half = design.surface_cells / 2;
    // Near the trailing edge the mapping doubles lengths.
    const Spacing wake =
        make_spacing({.first = design.trailing_edge_spacing / 2}, far - 1, design.wake_cells);
    const auto side = [&](double end) {
        const double nose = airfoil->nose();
        const Spacing aft = make_spacing({design.leading_edge_spacing, design.trailing_edge_spacing},
                                         std::abs(end - nose) * airfoil->perimeter(), half);
        return [=](double s) { return airfoil->on_wall(blend(aft(s), end, nose)); };
    };
    const auto upper_wake = [=](double s) { return Complex(1 + (far - 1) * wake(s)); };
    const std::vector<BaseSegment> segments{
        {[=](double s) { return -upper_wake(1 - s); }, design.wake_cells},
        {[lower = side(0)](double s) { return lower(1 - s); }, half, "airfoil"},
        {side(1), half, "airfoil"},
        {upper_wake, design.wake_cells}};
    return {2,
            {block_to_far_field(airfoil, segments, 2, airfoil->bump(), design,
                                {.first = design.wall_spacing / 2, .geometric = true}, 1)}};
}

}  // namespace vane
