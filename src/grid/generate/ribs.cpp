#include "grid/generate/ribs.hpp"

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"

// Lines along the ribs' faces cut the channel into rectangles. Each run of fluid rectangles in a row is a
// block.
namespace vane {
namespace {

struct Band {
    double from;
    double to;
    int cells;
    std::array<bool, 2> is_fine{true, true};  ///< at either end
    std::array<bool, 2> has_rib{};            ///< a floor rib and a top rib; a row has at most one

    Spacing coordinates(double wall_spacing) const {
        const auto size = [&](bool fine) { return fine ? std::optional(wall_spacing) : std::nullopt; };
        const Spacing spacing = make_spacing({size(is_fine[0]), size(is_fine[1])}, to - from, cells);
        return [=, from = from, to = to](double s) { return blend(spacing(s), to, from); };
    }
};

std::vector<Band> columns_of(const RibbedDesign& d) {
    const double before = (d.pitch - d.rib) / 2;
    const double after = before + d.rib;
    const auto [between, along] = d.cells_x;
    const Band rib{before, after, along, {true, true}, {true, d.layout == RibLayout::opposed}};
    if (d.layout != RibLayout::staggered)
        return {{0, before, between / 2, {false, true}}, rib, {after, d.pitch, between / 2, {true, false}}};
    return {{0, d.rib / 2, along / 2, {false, true}, {false, true}},
            {d.rib / 2, before, between / 2},
            rib,
            {after, d.pitch - d.rib / 2, between / 2},
            {d.pitch - d.rib / 2, d.pitch, along / 2, {true, false}, {false, true}}};
}

std::vector<Band> rows_of(const RibbedDesign& d) {
    const auto [up, clear] = d.cells_y;
    const Band floor{0, d.rib, up, {true, true}, {true, false}};
    if (d.half) return {floor, {d.rib, d.height / 2, clear / 2, {true, false}}};
    if (d.layout == RibLayout::one_wall) return {floor, {d.rib, d.height, clear}};
    return {floor,
            {d.rib, d.height - d.rib, clear},
            {d.height - d.rib, d.height, up, {true, true}, {false, true}}};
}

}  // namespace

Shape make_shape(const RibbedDesign& design) {
    if (design.half && design.layout != RibLayout::opposed)
        reject("only opposed ribs have a plane of symmetry for 'half'");
    if (design.rib * (design.layout == RibLayout::one_wall ? 1 : 2) >= design.height)
        reject("ribs of {:g} would close a channel of {:g}", design.rib, design.height);
    if (design.rib * (design.layout == RibLayout::staggered ? 2 : 1) >= design.pitch)
        reject("ribs of {:g} leave no room in a pitch of {:g}", design.rib, design.pitch);
    if (design.cells_x[0] % 2 + design.cells_x[1] % 2 + design.cells_y[1] % 2 > 0)
        reject("'cells_x' and the second of 'cells_y' must be even");

    const std::vector<Band> columns = columns_of(design);
    const std::vector<Band> rows = rows_of(design);
    const auto what_fills = [&](int i, int j) -> std::string {
        if (i < 0 || i == std::ssize(columns)) return i < 0 ? "inlet" : "outlet";
        if (j < 0 || j == std::ssize(rows)) return j < 0 ? "bottom" : "top";
        const bool is_rib =
            (columns[i].has_rib[0] && rows[j].has_rib[0]) || (columns[i].has_rib[1] && rows[j].has_rib[1]);
        return is_rib ? "ribs" : "";
    };
    Shape shape;
    for (int j = 0; j < std::ssize(rows); ++j) {
        for (int i = 0; i < std::ssize(columns); ++i) {
            if (!what_fills(i, j).empty()) continue;
            if (!what_fills(i - 1, j).empty()) shape.blocks.emplace_back();
            const auto map = [x = columns[i].coordinates(design.wall_spacing),
                              y = rows[j].coordinates(design.wall_spacing)](const Vec3& index) {
                return Vec3{x(index[0]), y(index[1]), 0};
            };
            shape.blocks.back().push_back(
                {{columns[i].cells, rows[j].cells, 1},
                 map,
                 {what_fills(i - 1, j), what_fills(i + 1, j), what_fills(i, j - 1), what_fills(i, j + 1)}});
        }
    }
    return shape;
}

}  // namespace vane
