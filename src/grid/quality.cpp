#include "grid/quality.hpp"

#include <limits>
#include <numbers>

#include "base/error.hpp"
#include "grid/face_ranges.hpp"
#include "grid/metrics.hpp"
#include "grid/planar.hpp"

namespace vane {
namespace {

bool is_sound_volume(double volume) {
    return volume > 0 && std::isfinite(volume);
}

/// Adds the cells of one block to a summary. Non-orthogonality is kept as 1 - cosine.
class BlockQuality {
public:
    BlockQuality(const Grid& grid, int block, int span_axis, GridSummary& summary)
        : grid_(grid),
          block_(block),
          span_axis_(span_axis),
          sign_(handedness(grid, block)),
          summary_(summary) {}

    void run() {
        if (sign_ < 0) ++summary_.left_handed_blocks;
        for (const Box& slab : slabs_of(grid_.blocks[block_].box())) add_slab(slab);
    }

private:
    void add_slab(const Box& slab) {
        const Box with_neighbours = intersect({slab.lo, box_of_cell(slab.hi).hi}, grid_.blocks[block_].box());
        const Vertices x = grid_.vertices(block_, with_neighbours);
        for (const Vec3& point : x.points()) {
            for (int c = 0; c < 3; ++c) {
                summary_.lower[c] = std::min(summary_.lower[c], point[c]);
                summary_.upper[c] = std::max(summary_.upper[c], point[c]);
            }
        }
        cells_.clear();
        for_each_cell(with_neighbours, [&](const Ijk& cell) {
            cells_.push_back(cell_geometry(x, grid_.dimension, cell));
            cells_.back().volume *= sign_;
        });
        for_each_cell(slab, [&](const Ijk& cell) { add_cell(x, cell); });
    }

    void add_cell(const Vertices& x, const Ijk& cell) {
        const CellGeometry& here = cells_[x.box().position_of(cell)];
        const auto note = [&](WorstCell& worst, double value) {
            if (value > worst.value) worst = {value, block_, cell, here.centre};
        };
        if (here.volume < summary_.min_volume.value || std::isnan(here.volume)) {
            summary_.min_volume = {here.volume, block_, cell, here.centre};
        }
        if (!is_sound_volume(here.volume)) {
            ++summary_.bad_cells;
            return;
        }
        const Mat3 edges = mean_edges(x, grid_.dimension, cell);
        double least_section = std::numeric_limits<double>::infinity();
        double greatest_section = 0;
        for (int axis = 0; axis < grid_.dimension; ++axis) {
            if (axis == span_axis_) continue;
            const double section = norm(section_area(edges, axis));
            least_section = std::min(least_section, section);
            greatest_section = std::max(greatest_section, section);

            Ijk next = cell;
            ++next[axis];
            if (!x.box().holds_cell(next)) continue;
            const CellGeometry& there = cells_[x.box().position_of(next)];
            if (!is_sound_volume(there.volume)) continue;
            const Vec3 area = face_geometry(x, grid_.dimension, axis, next).area;
            const Vec3 step = there.centre - here.centre;
            note(summary_.non_orthogonality, 1 - sign_ * dot(area, step) / (norm(area) * norm(step)));
            note(summary_.volume_ratio,
                 std::max(here.volume, there.volume) / std::min(here.volume, there.volume));
        }
        note(summary_.aspect_ratio, greatest_section / least_section);
    }

    const Grid& grid_;
    int block_;
    int span_axis_;  ///< -1 unless the grid is planar
    int sign_;
    GridSummary& summary_;
    std::vector<CellGeometry> cells_;
};

}  // namespace

int handedness(const Grid& grid, int block) {
    constexpr int samples = 5;
    const Box whole = grid.blocks[block].box();
    int votes = 0;
    for (int sample = 0; sample < samples; ++sample) {
        // Two cells each way, at stations along the block's diagonal.
        Box box;
        for (int a = 0; a < 3; ++a) {
            box.lo[a] = static_cast<int>((sample + 0.5) / samples * (whole.hi[a] - 1));
            box.hi[a] = std::min(box.lo[a] + 2, whole.hi[a]);
        }
        const Vertices x = grid.vertices(block, box);
        for_each_cell(box, [&](const Ijk& cell) {
            const double volume = cell_geometry(x, grid.dimension, cell).volume;
            votes += (volume > 0 ? 1 : 0) - (volume < 0 ? 1 : 0);
        });
    }
    return votes >= 0 ? 1 : -1;
}

void check_volumes(const Grid& grid, int block, const Vertices& vertices, int handedness) {
    for_each_cell(vertices.box(), [&](const Ijk& cell) {
        const CellGeometry geometry = cell_geometry(vertices, grid.dimension, cell);
        const double volume = handedness * geometry.volume;
        if (is_sound_volume(volume)) return;
        const std::string fault =
            volume < 0    ? fmt::format("a negative volume, {:.3g}: the grid folds over there", volume)
            : volume == 0 ? "zero volume"
                          : "a volume that is not finite";
        reject("{}: {} at {} has {}", grid.source, describe_cell(block, cell, grid.dimension),
               describe_point(geometry.centre, grid.dimension), fault);
    });
}

std::string describe_worst_cell(const WorstCell& worst, int dimension) {
    return fmt::format("{}, x = {}", describe_cell(worst.block, worst.cell, dimension),
                       describe_point(worst.centre, dimension));
}

GridSummary summarise(const Grid& grid) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    GridSummary summary{.blocks = static_cast<int>(grid.blocks.size()),
                        .cells = grid.cells(),
                        .dimension = grid.dimension,
                        .interfaces = static_cast<int>(grid.connections.size() / 2),
                        .lower = {infinity, infinity, infinity},
                        .upper = {-infinity, -infinity, -infinity},
                        .min_volume = {infinity},
                        .volume_ratio = {1}};
    const std::vector<Extrusion> extrusions = find_extrusions(grid);
    for (int block = 0; block < summary.blocks; ++block) {
        BlockQuality(grid, block, extrusions.empty() ? -1 : extrusions.front().thin_axis[block], summary)
            .run();
    }
    double& angle = summary.non_orthogonality.value;
    angle = std::acos(std::max(1 - angle, -1.0)) * 180 / std::numbers::pi;
    return summary;
}

}  // namespace vane
