#include "grid/files/read.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <memory>
#include <mutex>

#include "base/error.hpp"
#include "grid/files/arrays.hpp"
#include "grid/files/cgns.hpp"
#include "grid/files/file_bytes.hpp"
#include "grid/files/neutral_map.hpp"
#include "grid/files/plot3d.hpp"

namespace vane {
namespace {

/// Wraps Grid::vertices in the rules common to all formats: one reader at a time, finite coordinates, and z =
/// 0 in 2D.
void guard_vertices(Grid& grid) {
    grid.vertices = [read = std::move(grid.vertices), source = grid.source, dimension = grid.dimension,
                     turn = std::make_shared<std::mutex>()](int block, const Box& box) {
        const std::lock_guard one_reader(*turn);
        Vertices x = read(block, box);
        for_each_cell(x.indices(), [&](const Ijk& v) {
            Vec3& point = x[v];
            if (!std::isfinite(point[0]) || !std::isfinite(point[1]) || !std::isfinite(point[2])) {
                const Ijk counted{v[0] + 1, v[1] + 1, v[2] + 1};
                reject("{}: block {}, vertex ({}) has a coordinate that is not finite", source, block + 1,
                       fmt::join(counted.begin(), counted.begin() + dimension, ", "));
            }
            if (dimension == 2) point[2] = 0;
        });
        return x;
    };
}

/// Reads all coordinates now, which also closes the file.
void hold_file_vertices(Grid& grid) {
    const auto held = std::make_shared<std::vector<Vertices>>();
    for (int b = 0; b < std::ssize(grid.blocks); ++b) held->push_back(grid.vertices(b, grid.blocks[b].box()));
    grid.vertices = [held, dimension = grid.dimension](int block, const Box& box) {
        Vertices x(box, dimension);
        const Vertices& all = (*held)[block];
        for_each_cell(x.indices(), [&](const Ijk& v) { x[v] = all[v]; });
        return x;
    };
}

}  // namespace

Grid read_grid(const GridFile& file, std::int64_t most_held) {
    if (file.unit && !(std::isfinite(*file.unit) && *file.unit > 0)) {
        reject("{}: the grid unit must be a positive length, not {}", file.path.string(), *file.unit);
    }
    const auto bytes = std::make_shared<FileBytes>(file.path);
    Grid grid = is_cgns(*bytes) ? read_cgns(*bytes, file.unit) : read_plot3d(bytes, file.unit, most_held);
    bytes->unlink_copy();
    guard_vertices(grid);
    std::int64_t vertices = 0;
    for (const Block& block : grid.blocks) vertices += product(vertex_counts(block, grid.dimension));
    if (vertices <= most_held) hold_file_vertices(grid);
    if (!file.map.empty()) apply_neutral_map(file.map, grid);
    return grid;
}

}  // namespace vane
