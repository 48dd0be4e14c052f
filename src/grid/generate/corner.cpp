#include "grid/generate/corner.hpp"

#include "grid/generate/spacing.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

// Each passage is a block. The walls and the thin vanes are the same quarter circle and straight
// tail, moved along the diagonal.
Shape make_shape(const CornerDesign& c) {
    const double arc = M_PI / 2 * c.radius;
    const double cell = (arc + c.tail) / c.cells_along[1];
    const double inlet = -c.widths[1] / 2 - c.radius - c.legs[0];
    // Along the middle of each leg, the cells next to the vanes are no longer than the cells on the vanes.
    const auto leg_spacing = [&](int leg, int cells) {
        const double length = c.legs[leg] + c.widths[1 - leg] / 2;
        const double nearest = std::min(cell, length / cells);
        return make_spacing(leg == 0 ? Clustering{.last = nearest} : Clustering{.first = nearest}, length,
                            cells);
    };
    const std::array spacing{leg_spacing(0, c.cells_along[0]), leg_spacing(1, c.cells_along[2])};

    Shape shape{3};
    for (int passage = 0; passage <= c.vanes; ++passage) {
        std::vector<Piece>& row = shape.blocks.emplace_back();
        for (int part = 0; part < 3; ++part) {
            const auto map = [=](const Vec3& index) {
                const double outwards = (passage + index[1]) / (c.vanes + 1);
                const double end_x = -c.legs[1] - outwards * c.widths[0];
                const double end_z = (outwards - 0.5) * c.widths[1];
                const double y = (index[2] - 0.5) * c.height;
                if (part == 0)
                    return Vec3{end_x - c.tail - c.radius, y,
                                std::lerp(inlet, end_z - c.radius, spacing[0](index[0]))};
                if (part == 2) return Vec3{end_x * (1 - spacing[1](index[0])), y, end_z};
                const double along = (arc + c.tail) * index[0];
                const double angle = at_most(along, arc) / c.radius;
                return Vec3{end_x - c.tail + at_least(along - arc, 0) - c.radius * std::cos(angle), y,
                            end_z - c.radius * (1 - std::sin(angle))};
            };
            const char* between = part == 1 ? "vanes" : "";
            row.push_back(
                {{c.cells_along[part], c.cells_across, c.cells_y},
                 map,
                 {part == 0 ? "inlet" : "", part == 2 ? "outlet" : "", passage == 0 ? "walls" : between,
                  passage == c.vanes ? "walls" : between, "walls", "walls"}});
        }
    }
    return shape;
}

}  // namespace vane
