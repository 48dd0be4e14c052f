#include "grid/generate/spray_bar.hpp"

#include "base/error.hpp"

// The domain is a lattice of boxes, less those that the bar and the strut fill.
namespace vane {
namespace {

std::vector<AxisSegment> segments_along_x(const SprayBarDesign& bar) {
    const double cell = bar.chord / bar.cells_x[1];
    const double rear = bar.strut ? (*bar.strut)[0] : bar.chord / 4;
    const int rear_cells = static_cast<int>(std::round(2 * rear / (cell + bar.base_spacing)));
    const double wake_cell = bar.lengths[1] / bar.cells_x[2];
    std::vector<AxisSegment> x{
        {-bar.chord - bar.lengths[0], -bar.chord, bar.cells_x[0], {.last = cell, .geometric = true}},
        {-bar.chord, -rear, bar.cells_x[1] - rear_cells, {.last = cell}},
        {-rear, 0, rear_cells, {.last = bar.base_spacing}},
        {0, bar.lengths[1], bar.cells_x[2], {bar.base_spacing, 1.5 * wake_cell}},
        {bar.lengths[1],
         bar.lengths[1] + bar.lengths[2],
         bar.cells_x[3],
         {.first = 2 * wake_cell, .geometric = true}}};
    x[1].has_bar = x[2].has_bar = true;
    x[2].has_strut = bar.strut.has_value();
    return x;
}

std::vector<AxisSegment> segments_along_z(const SprayBarDesign& bar) {
    const auto [back, front] = bar.z_range;
    if (!bar.strut) return {{back, front, bar.cells_z}};
    const double half = (*bar.strut)[1] / 2;
    if (back >= -half || front <= half)
        reject("the strut stands at z = 0, so 'z_range' must reach past both its sides");
    const int behind = static_cast<int>(std::round(bar.cells_z * -back / (front - back)));
    const double cell = 2 * half / bar.strut_cells;
    const double even = (front - back) / bar.cells_z;
    std::vector<AxisSegment> z{{back, -half, behind, {.last = cell}},
                               {-half, half, bar.strut_cells},
                               {half, front, bar.cells_z - behind, {cell, 1.1 * even}}};
    z[1].has_strut = true;
    return z;
}

}  // namespace

Shape make_shape(const SprayBarDesign& bar) {
    if (bar.base > bar.thickness || bar.thickness > 0.8 * bar.height)
        reject("'base' must be at most 'thickness', and that at most 0.8 of 'height'");
    if (bar.strut && (*bar.strut)[0] > 0.6 * bar.chord)
        reject("the strut's chord must be at most 0.6 of the bar's");
    const std::vector<AxisSegment> x = segments_along_x(bar);
    const std::vector<AxisSegment> z = segments_along_z(bar);
    const Spacing outwards = make_spacing({.first = bar.wall_spacing, .geometric = true},
                                          (bar.height - bar.base) / 2, bar.cells_y[1]);

    // The layers are -1 below the bar, 0 behind its base and 1 above it.
    const auto piece_at = [&](std::size_t i, int layer, std::size_t k) {
        const auto map = [=, along = x[i], across = z[k]](const Vec3& index) {
            const double here = along.at(index[0]);
            const double half = bar.half_thickness(here);
            const double share = outwards(layer > 0 ? index[1] : 1 - index[1]);
            const double y =
                layer == 0 ? half * (2 * index[1] - 1) : layer * std::lerp(half, bar.height / 2, share);
            return Vec3{here, y, across.at(index[2])};
        };
        const auto strut_at = [&](std::size_t other_i, std::size_t other_k) {
            return layer != 0 && x[other_i].has_strut && z[other_k].has_strut ? "strut" : "";
        };
        const char* inner = x[i].has_bar ? "bar" : "";
        const char* before =
            i == 0 ? "inlet" : (layer == 0 && x[i - 1].has_bar ? "base" : strut_at(i - 1, k));
        return Piece{{x[i].cells, bar.cells_y[layer == 0 ? 0 : 1], z[k].cells},
                     map,
                     {before, i + 1 == x.size() ? "outlet" : strut_at(i + 1, k), layer < 0 ? "bottom" : inner,
                      layer > 0 ? "top" : inner, k == 0 ? "back" : strut_at(i, k - 1),
                      k + 1 == z.size() ? "front" : strut_at(i, k + 1)}};
    };

    Shape shape{3};
    for (std::size_t k = 0; k < z.size(); ++k) {
        for (const int layer : {-1, 0, 1}) {
            bool goes_on = false;
            for (std::size_t i = 0; i < x.size(); ++i) {
                const bool is_solid = layer == 0 ? x[i].from < 0 : x[i].has_strut && z[k].has_strut;
                if (!is_solid)
                    (goes_on ? shape.blocks.back() : shape.blocks.emplace_back())
                        .push_back(piece_at(i, layer, k));
                goes_on = !is_solid;
            }
        }
    }
    return shape;
}

}  // namespace vane
