#include "grid/files/arrays.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace vane {

std::vector<double> gather_box(const Ijk& sizes, const Box& box, const ReadRun& read) {
    constexpr int cheaper_to_read_than_skip = 256;
    const std::int64_t stride = sizes[0];
    const int length = box.size(0);
    const int rows_at_once = stride - length <= cheaper_to_read_than_skip ? 1024 : 1;
    std::vector<double> values;
    values.reserve(box.cells());
    std::vector<double> run;
    for (std::int64_t k = box.lo[2]; k < box.hi[2]; ++k) {
        for (int j = box.lo[1]; j < box.hi[1]; j += rows_at_once) {
            const int rows = std::min(rows_at_once, box.hi[1] - j);
            run.resize((rows - 1) * stride + length);
            read((k * sizes[1] + j) * stride + box.lo[0], run);
            for (int row = 0; row < rows; ++row) {
                values.insert(values.end(), run.begin() + row * stride, run.begin() + row * stride + length);
            }
        }
    }
    return values;
}

void set_coordinate(Vertices& x, int axis, std::span<const double> values, double unit) {
    for (std::size_t n = 0; n < values.size(); ++n) x.points()[n][axis] = unit * values[n];
}

std::vector<double> coordinate_of(const Vertices& x, int axis) {
    std::vector<double> values;
    values.reserve(x.points().size());
    for (const Vec3& point : x.points()) values.push_back(point[axis]);
    return values;
}

std::vector<Box> vertex_slabs(const Block& block, int dimension) {
    constexpr std::int64_t most_vertices = 1 << 18;
    const int axis = dimension - 1;
    const std::int64_t layer = product(vertex_counts(block, dimension)) / (block.cells[axis] + 1);
    const int layers = static_cast<int>(std::max<std::int64_t>(1, most_vertices / layer));
    std::vector<Box> slabs;
    for (int first = 0; first <= block.cells[axis]; first += layers) {
        Box slab = block.box();
        slab.lo[axis] = first;
        slab.hi[axis] = std::min(first + layers - 1, block.cells[axis]);
        slabs.push_back(slab);
    }
    return slabs;
}

void require_plane(const Grid& grid) {
    const Vec3 origin = grid.vertices(0, Box{}).points().front();
    double extent = 0;
    double height = 0;
    for (int b = 0; b < std::ssize(grid.blocks); ++b) {
        for (const Box& slab : vertex_slabs(grid.blocks[b], 2)) {
            const Vertices x = grid.vertices(b, slab);
            for (const Vec3& point : x.points()) {
                extent = std::max(extent, norm(point - origin));
                height = std::max(height, std::abs(point[2] - origin[2]));
            }
        }
    }
    if (height > 1e-9 * extent + 1e-7 * std::abs(origin[2])) {
        reject(
            "{}: this is a surface grid: its blocks are one vertex thick and z varies by {:.3g}. Give a "
            "volume "
            "grid, or a 2D grid in a plane of constant z",
            grid.source, height);
    }
}

}  // namespace vane
