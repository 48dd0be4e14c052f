#include "grid/generate/presets.hpp"

#include "grid/generate/patches.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

/// A range of one coordinate, and how it is divided.
struct Interval {
    double from;
    double to;
    int cells;
    Clustering clustering;
};

PatchOutline rectangle(const Interval& x, const Interval& y, const std::array<std::string, 4>& names) {
    PatchOutline outline{.corners = {{{x.from, y.from}, {x.to, y.from}, {x.to, y.to}, {x.from, y.to}}},
                         .cells = {x.cells, y.cells},
                         .clustering = {x.clustering, y.clustering}};
    for (int side = 0; side < 4; ++side) outline.sides[side].name = names[side];
    return outline;
}

Piece rectangular_piece(const Interval& x, const Interval& y, const std::array<std::string, 4>& names) {
    return make_piece(rectangle(x, y, names));
}

}  // namespace

Shape make_shape(const PlateDesign& plate) {
    const Interval y{0, plate.height, plate.cells_y, {plate.wall_spacing}};
    const double edge = plate.leading_edge_spacing;
    return {2,
            {{rectangular_piece({-plate.lead, 0, plate.cells_x[0], {.last = edge}}, y,
                                {"inlet", "", "lead", "top"}),
              rectangular_piece({0, plate.length, plate.cells_x[1], {edge}}, y,
                                {"", "outlet", "plate", "top"})}}};
}

Shape make_shape(const ChannelDesign& channel) {
    const Interval y{0, channel.height, channel.cells_y, {channel.wall_spacing, channel.wall_spacing}};
    return {2,
            {{rectangular_piece({0, channel.length, channel.cells_x, {}}, y,
                                {"inlet", "outlet", "bottom", "top"})}}};
}

// The shape is that of NASA's Turbulence Modeling Resource.
Shape make_shape(const BumpDesign& bump) {
    constexpr double top = 5;
    const double edge = 0.35 * 1.5 / bump.cells_x[1];
    const Interval y{0, top, bump.cells_y, {bump.wall_spacing}};
    Piece middle = rectangular_piece({0, 1.5, bump.cells_x[1], {edge, edge}}, y, {"", "", "bump", "top"});
    middle.map = [flat = middle.map, height = bump.bump_height](const Vec3& index) {
        Vec3 x = flat(index);
        x[1] +=
            (1 - x[1] / top) * height * square(square(std::sin(M_PI * (within(x[0], 0.3, 1.2) - 0.3) / 0.9)));
        return x;
    };
    return {
        2,
        {{rectangular_piece({-25, 0, bump.cells_x[0], {.last = edge}}, y, {"inlet", "", "symmetry", "top"}),
          middle,
          rectangular_piece({1.5, 26.5, bump.cells_x[2], {edge}}, y, {"", "outlet", "symmetry", "top"})}}};
}

Shape make_shape(const StepDesign& step) {
    const double wall = step.wall_spacing;
    const double inlet = -step.upstream - step.lead;
    const double lead_cell = step.lead / step.cells_x[0];
    const Interval below{0, step.step_height, step.cells_y[0], {wall, wall}};
    const Interval above{
        step.step_height, step.step_height + step.inlet_height, step.cells_y[1], {wall, wall}};
    const Interval behind{0, step.downstream, step.cells_x[2], {step.step_spacing}};

    // The thin cells that leave the step's edge spread with the shear layer.
    const double spread = 3 * step.step_height / step.cells_y[0];
    PatchOutline upper = rectangle(behind, above, {"", "outlet", "", "top"});
    PatchOutline lower = rectangle(behind, below, {"face", "outlet", "floor", ""});
    upper.sides[1].clustering = {spread, wall};
    lower.sides[1].clustering = {wall, spread};

    const Interval before{-step.upstream, 0, step.cells_x[1], {lead_cell, step.step_spacing}};
    return {2,
            {{rectangular_piece({inlet, -step.upstream, step.cells_x[0], {}}, above,
                                {"inlet", "", "lead", "lead"}),
              rectangular_piece(before, above, {"", "", "upstream", "top"}), make_piece(upper)},
             {make_piece(lower)}}};
}

Shape make_shape(const DiffuserDesign& diffuser) {
    const auto across = [](double size, double wall, int cells) {
        return make_spacing({wall, wall}, size, cells);
    };
    const Spacing y = across(diffuser.heights[0], diffuser.wall_spacing[0], diffuser.cells_y);
    const Spacing z = across(diffuser.widths[0], diffuser.wall_spacing[1], diffuser.cells_z);
    const Clustering growing{.first = diffuser.lengths[1] / diffuser.cells_x[1], .geometric = true};

    const double share_of_width = diffuser.half ? 0.5 : 1;
    const int cells_z = diffuser.half ? (diffuser.cells_z + 1) / 2 : diffuser.cells_z;

    std::vector<Piece> row;
    double end = -diffuser.lengths[0];
    // `section` maps the fraction of the length to the height and the width.
    const auto append = [&](double length, int cells, const Clustering& clustering, const auto& section) {
        const auto map = [=, start = end, x = make_spacing(clustering, length, cells)](const Vec3& index) {
            const Vec<2> size = section(x(index[0]));
            return Vec3{start + length * x(index[0]), size[0] * y(index[1]),
                        size[1] * z(share_of_width * index[2])};
        };
        row.push_back({{cells, diffuser.cells_y, cells_z}, map, {"", "", "floor", "top", "side", "flare"}});
        end += length;
    };
    const Vec<2> narrow{diffuser.heights[0], diffuser.widths[0]};
    const Vec<2> wide{diffuser.heights[1], diffuser.widths[1]};
    const Vec<2> exit{diffuser.nozzle_exit[0], diffuser.nozzle_exit[1]};
    append(diffuser.lengths[0], diffuser.cells_x[0], {}, [=](double) { return narrow; });
    append(diffuser.lengths[1], diffuser.cells_x[1], {},
           [=](double share) { return blend(share, wide, narrow); });
    append(diffuser.lengths[2], diffuser.cells_x[2], growing, [=](double) { return wide; });
    if (const auto& lengths = diffuser.nozzle_lengths) {
        append((*lengths)[0], diffuser.nozzle_cells[0], {},
               [=](double share) { return blend(smooth_step(share), exit, wide); });
        append((*lengths)[1], diffuser.nozzle_cells[1], {}, [=](double) { return exit; });
    }
    row.front().names[0] = "inlet";
    row.back().names[1] = "outlet";
    return {3, {row}};
}

}  // namespace vane
