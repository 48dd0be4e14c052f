#include "grid/generate/round.hpp"

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

Vec3 on_unit_circle(double angle) {
    return {std::cos(angle), std::sin(angle), 0};
}

/// A square of half-width 1/2 whose sides bulge, so that the three blocks at a corner share its angle better.
Vec3 in_core(double s, double t) {
    return 0.5 * Vec3{s * (1.1 - 0.15 * t * t), t * (1.1 - 0.15 * s * s), 0};
}

Vec3 quarter_turned(Vec3 point, int times) {
    for (; times > 0; --times) point = {-point[1], point[0], 0};
    return point;
}

}  // namespace

// i runs outwards, and j round from the wake.
Shape make_shape(const CylinderDesign& cylinder) {
    if (cylinder.farfield <= cylinder.wake) reject("the far field must lie beyond the wake");
    const double squeeze = 1 - 1 / cylinder.wake_refinement;
    const auto ring = [&](double from, double to, int cells, const Spacing& spacing,
                          std::array<std::string, 6> names) {
        const auto map = [=, diameter = cylinder.diameter](const Vec3& index) {
            const double even = 2 * M_PI * (index[1] < 1 ? index[1] : 0);
            return (diameter * std::lerp(from, to, spacing(index[0]))) *
                   on_unit_circle(even - squeeze * std::sin(even));
        };
        return Piece{{cells, cylinder.cells_round, 1}, map, std::move(names)};
    };
    const auto [near_cells, far_cells] = cylinder.cells_radial;
    const double depth = cylinder.wake - 0.5;
    // Along the wake the cells are about square, unless there are too few for that.
    const double last = within(2 * M_PI * cylinder.wake / (cylinder.wake_refinement * cylinder.cells_round),
                               2 * depth / near_cells, 4 * depth / near_cells);
    const Spacing near = make_spacing({cylinder.wall_spacing, last}, depth, near_cells);
    const Spacing far =
        make_spacing({.first = last, .geometric = true}, cylinder.farfield - cylinder.wake, far_cells);
    return {2,
            {{ring(0.5, cylinder.wake, near_cells, near, {"cylinder"}),
              ring(cylinder.wake, cylinder.farfield, far_cells, far, {"", "farfield"})}}};
}

// i runs along the jet, so that the rows are long. The grid widens with the jet, but its outer radius is
// constant.
Shape make_shape(const JetDesign& jet) {
    if (jet.start >= jet.length) reject("'start' must lie before 'length'");
    const auto half_width = [jet](double x) { return 0.5 + jet.spread * x; };
    if (half_width(jet.length) > 0.8 * jet.radius)
        reject("the jet spreads beyond 0.8 of 'radius'; make that larger");

    // A grid that starts downstream keeps the spacing that the full grid has there.
    const Spacing along =
        make_spacing({.first = jet.first_spacing, .geometric = true}, jet.length, jet.cells_x);
    Vec<2> bracket{0, 1};
    for (int n = 0; n < 60 && jet.start > 0; ++n) {
        const double middle = (bracket[0] + bracket[1]) / 2;
        bracket[jet.length * along(middle) < jet.start ? 0 : 1] = middle;
    }
    const double skipped = bracket[0];
    const int cells_x = std::max(static_cast<int>(std::round((1 - skipped) * jet.cells_x)), 1);

    Shape shape{3};
    // `section` maps j, k and the jet's half-width to y and z.
    const auto add_block = [&](int cells_j, bool is_inner, const auto& section) {
        const auto map = [=](const Vec3& index) {
            const double x = jet.length * along(std::lerp(skipped, 1, index[0]));
            const Vec3 across = section(index[1], index[2], half_width(x));
            return jet.diameter * Vec3{x, across[0], across[1]};
        };
        const char* inlet = jet.start > 0 ? "inlet" : (is_inner ? "nozzle" : "coflow");
        shape.blocks.push_back(
            {{{cells_x, cells_j, jet.cells_core}, map, {inlet, "outlet", "", is_inner ? "" : "side"}}});
    };
    add_block(jet.cells_core, true,
              [](double j, double k, double width) { return width * in_core(2 * j - 1, 2 * k - 1); });
    const auto [inner_cells, outer_cells] = jet.cells_radial;
    for (int turns = 0; turns < 4; ++turns) {
        const auto rim = [](double k) { return on_unit_circle(M_PI / 4 * (2 * k - 1)); };
        add_block(inner_cells, true, [=](double j, double k, double width) {
            return quarter_turned(width * blend(j, rim(k), in_core(1, 2 * k - 1)), turns);
        });
        add_block(outer_cells, false, [=, radius = jet.radius](double j, double k, double width) {
            return quarter_turned(width * std::pow(radius / width, j) * rim(k), turns);
        });
    }
    return shape;
}

}  // namespace vane
