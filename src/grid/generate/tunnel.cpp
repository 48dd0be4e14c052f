#include "grid/generate/tunnel.hpp"

#include <memory>

#include "base/error.hpp"

namespace vane {
namespace {

/// Even counts let the solver start on a coarser grid.
int even_count(double cells) {
    return 2 * std::max(static_cast<int>(std::round(cells / 2)), 1);
}

/// An interval of y. Each end is on the surface of a bar, the floor, the ceiling or the centre plane.
struct Layer {
    AxisSegment segment;           ///< between the centres of the bars
    std::array<int, 2> bar_sides;  ///< for each end, 1 on a bar's top, -1 on its underside, and otherwise 0
    bool is_outermost = false;

    bool is_behind_bar() const { return bar_sides[0] < 0; }
};

/// The tunnel as a lattice of boxes, less those that bars and struts fill.
class TunnelLattice {
public:
    explicit TunnelLattice(const TunnelDesign& design) : t_(design) {
        lay_out_x();
        lay_out_y();
        lay_out_z();
    }

    /// Upstream of the struts, each gap between bars is a block. Alongside the struts, each bay between them
    /// is a block. One block fills everything downstream.
    std::vector<Box> blocks() const {
        const Ijk count = counts();
        std::vector<Box> all;
        for (const auto& [first, last] : {std::pair{0, strut_segment}, {strut_segment, strut_segment + 1}}) {
            for (int j = 0; j < count[1]; ++j) {
                for (int k = 0; k < count[2]; ++k) {
                    if (is_solid({first, j, k})) continue;
                    if (k == 0 || is_solid({first, j, k - 1}))
                        all.push_back({{first, j, k}, {last, j + 1, k}});
                    ++all.back().hi[2];
                }
            }
        }
        all.push_back({{strut_segment + 1, 0, 0}, count});
        return all;
    }

    Ijk cells(const Ijk& box) const { return {x_[box[0]].cells, y_[box[1]].segment.cells, z_[box[2]].cells}; }

    Vec3 point(const Ijk& box, const Vec3& index) const {
        const double x = x_[box[0]].at(index[0]);
        const Layer& layer = y_[box[1]];
        const double half = t_.half_thickness(x);
        const double y =
            std::lerp(layer.segment.from + layer.bar_sides[0] * half,
                      layer.segment.to + layer.bar_sides[1] * half, layer.segment.spacing(index[1]));
        const double done = contraction((x - t_.lengths[1]) / t_.lengths[2]);
        const auto narrowed = [&](int a) { return std::lerp(1.0, t_.test_section[a] / t_.chamber[a], done); };
        return {x, narrowed(0) * y, narrowed(1) * z_[box[2]].at(index[2])};
    }

    std::string name_beyond(Ijk box, Side side) const {
        box[side.axis] += side.outward();
        if (box[side.axis] < 0 || box[side.axis] == counts()[side.axis]) {
            if (side.axis == 0) return side.high ? "outlet" : "inlet";
            return t_.quarter && !side.high ? "symmetry" : "walls";
        }
        if (!is_solid(box)) return "";
        if (y_[box[1]].is_behind_bar()) return box[0] > 0 ? "bars" : "";
        return "struts";
    }

private:
    static constexpr int strut_segment = 2;

    Ijk counts() const {
        return {static_cast<int>(x_.size()), static_cast<int>(y_.size()), static_cast<int>(z_.size())};
    }

    /// Upstream of a bar, the bar's layer has no thickness, so it counts as solid.
    bool is_solid(const Ijk& box) const {
        const Layer& layer = y_[box[1]];
        const AxisSegment& across = z_[box[2]];
        if (layer.is_behind_bar()) return box[0] <= strut_segment;
        return box[0] == strut_segment && across.has_strut &&
               (across.from * across.to <= 0 || !layer.is_outermost);
    }

    /// By default Bell and Mehta's quintic, which has no slope or curvature at either end.
    double contraction(double along) const {
        const double s = within(along, 0, 1);
        if (t_.contour.empty()) return cube(s) * (10 - 15 * s + 6 * s * s);
        const auto next = std::partition_point(t_.contour.begin() + 1, t_.contour.end() - 1,
                                               [&](const auto& point) { return point[0] < s; });
        return std::lerp(next[-1][1], next[0][1], (s - next[-1][0]) / (next[0][0] - next[-1][0]));
    }

    void lay_out_x() {
        const auto [lead, wake, contraction_length, test] = t_.lengths;
        const double rear = t_.strut[0];
        const int rear_cells = even_count(0.35 * t_.cells_x[1]);
        const double cell = rear / rear_cells;
        const double wake_end = 2 * wake / t_.cells_x[2];
        const double throat = wake + contraction_length;
        x_ = {{-t_.chord - lead,
               -t_.chord,
               t_.cells_x[0],
               {.last = 2 * t_.chord / t_.cells_x[1], .geometric = true}},
              {-t_.chord, -rear, t_.cells_x[1] - rear_cells},
              {-rear, 0, rear_cells},
              {0, wake, t_.cells_x[2], {std::min(0.7 * cell, wake_end / 2), wake_end}},
              {wake, throat, t_.cells_x[3], {.first = 1.2 * wake_end}},
              {throat, throat + test, t_.cells_x[4]}};
    }

    void lay_out_y() {
        const auto [on_bar, on_wall] = t_.wall_spacing;
        const auto [base_cells, gap_cells, outer_cells] = t_.cells_y;
        const double top = t_.chamber[0] / 2;
        const int first = t_.quarter ? t_.bars / 2 : 0;
        const auto middle = [&](int bar) { return (bar - (t_.bars - 1) / 2.0) * t_.pitch; };
        if (t_.quarter) {
            y_.push_back({{0, middle(first), even_count(gap_cells / 2.0), {.last = on_bar}}, {0, -1}});
        } else {
            y_.push_back({{-top, middle(0), outer_cells, {on_wall, on_bar}}, {0, -1}, true});
        }
        for (int bar = first; bar < t_.bars; ++bar) {
            y_.push_back({{-1, 1, base_cells}, {-1, 1}});
            y_.back().segment.from = y_.back().segment.to = middle(bar);
            if (bar + 1 < t_.bars)
                y_.push_back({{middle(bar), middle(bar + 1), gap_cells, {on_bar, on_bar}}, {1, -1}});
        }
        y_.push_back({{middle(t_.bars - 1), top, outer_cells, {on_bar, on_wall}}, {1, 0}, true});
    }

    // The number of cells in a bay is proportional to the square root of its width.
    void lay_out_z() {
        const double half = t_.strut[1] / 2;
        const double side = t_.chamber[1] / 2;
        std::vector<double> edges{t_.centre_strut ? half : 0};
        for (const double strut : t_.struts) edges.insert(edges.end(), {strut - half, strut + half});
        edges.push_back(side);
        double roots = 0;
        for (std::size_t e = 0; e < edges.size(); e += 2) {
            if (edges[e + 1] <= edges[e])
                reject("'struts' must rise, and lie between the middle and the side wall");
            roots += std::sqrt(edges[e + 1] - edges[e]);
        }
        const auto add = [&](std::size_t e, double sign) {
            const double width = edges[e + 1] - edges[e];
            const int count = e % 2 == 1 ? 2 : even_count(t_.cells_z * std::sqrt(width) / roots);
            Clustering ends;
            if (e % 2 == 0 && count > 2 && (e > 0 || t_.centre_strut))
                ends.first = std::min(2 * half, width / count);
            if (e % 2 == 0 && count > 2)
                ends.last = std::min(e + 2 == edges.size() ? t_.wall_spacing[1] : 2 * half, width / count);
            z_.push_back(sign > 0 ? AxisSegment(edges[e], edges[e + 1], count, ends)
                                  : AxisSegment(-edges[e + 1], -edges[e], count, {ends.last, ends.first}));
            z_.back().has_strut = e % 2 == 1;
        };
        for (std::size_t e = edges.size() - 1; e > 0 && !t_.quarter; --e) add(e - 1, -1);
        if (t_.centre_strut) z_.emplace_back(t_.quarter ? 0 : -half, half, 2).has_strut = true;
        for (std::size_t e = 0; e + 1 < edges.size(); ++e) add(e, 1);
    }

    TunnelDesign t_;
    std::vector<AxisSegment> x_;
    std::vector<Layer> y_;
    std::vector<AxisSegment> z_;
};

void check_tunnel(const TunnelDesign& t) {
    if (t.base > t.thickness || t.thickness > 0.8 * t.pitch)
        reject("'base' must be at most 'thickness', and that at most 0.8 of 'pitch'");
    if (t.bars * t.pitch > t.chamber[0]) reject("{} bars do not fit in the chamber's height", t.bars);
    if (t.quarter && t.bars % 2 == 1) reject("a quarter needs an even number of bars");
    if (t.strut[0] > 0.6 * t.chord) reject("the strut's chord must be at most 0.6 of the bar's");
    if (t.contour.empty()) return;
    const auto falls_back = [](const auto& a, const auto& b) { return b[0] <= a[0]; };
    if (t.contour.front() != std::array{0.0, 0.0} || t.contour.back() != std::array{1.0, 1.0} ||
        std::ranges::adjacent_find(t.contour, falls_back) != t.contour.end())
        reject("'contour' must run from [0, 0] to [1, 1], with its first numbers rising");
}

}  // namespace

Shape make_shape(const TunnelDesign& tunnel) {
    check_tunnel(tunnel);
    const auto lattice = std::make_shared<const TunnelLattice>(tunnel);
    Shape shape{3};
    for (const Box& block : lattice->blocks()) {
        std::vector<Piece>& pieces = shape.blocks.emplace_back();
        for_each_cell(block, [&](const Ijk& box) {
            Piece piece{lattice->cells(box), [=](const Vec3& index) { return lattice->point(box, index); }};
            for (int side = 0; side < 6; ++side)
                piece.names[side] = lattice->name_beyond(box, Side::numbered(side));
            piece.row = {box[1] - block.lo[1], box[2] - block.lo[2]};
            pieces.push_back(piece);
        });
    }
    return shape;
}

}  // namespace vane
