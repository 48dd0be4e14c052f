#include "grid/face_ranges.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <tuple>

namespace vane {

std::optional<FaceRange> shared_range(const FaceRange& a, const FaceRange& b) {
    if (side_number(a) != side_number(b)) return std::nullopt;
    const Box cells = intersect(a.inner_cells(), b.inner_cells());
    if (cells.empty()) return std::nullopt;
    return face_of(a.block, cells, a.side);
}

void remove_faces(std::vector<FaceRange>& ranges, const FaceRange& hole) {
    std::vector<FaceRange> rest;
    for (FaceRange range : ranges) {
        const std::optional<FaceRange> shared = shared_range(range, hole);
        if (!shared) {
            rest.push_back(range);
            continue;
        }
        for (int a = 0; a < 3; ++a) {
            const Box below = cut_box(range.box, a, shared->box.lo[a])[0];
            const Box above = cut_box(range.box, a, shared->box.hi[a])[1];
            if (below.size(a) > 0) rest.push_back({range.block, range.side, below});
            if (above.size(a) > 0) rest.push_back({range.block, range.side, above});
            range.box.lo[a] = shared->box.lo[a];
            range.box.hi[a] = shared->box.hi[a];
        }
    }
    ranges = std::move(rest);
}

std::vector<FaceRange> unconnected_ranges(const Grid& grid) {
    std::vector<std::vector<FaceRange>> by_side(6 * grid.blocks.size());
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        for (int side = 0; side < 2 * grid.dimension; ++side) {
            const FaceRange face = face_of(block, grid.blocks[block].box(), Side::numbered(side));
            by_side[side_number(face)] = {face};
        }
    }
    for (const Connection& connection : grid.connections) {
        remove_faces(by_side[side_number(connection.from)], connection.from);
    }
    std::vector<FaceRange> all;
    for (const std::vector<FaceRange>& ranges : by_side) all.insert(all.end(), ranges.begin(), ranges.end());
    return all;
}

Connection narrowed(const Connection& connection, const FaceRange& from) {
    Connection piece = connection;
    piece.from = from;
    piece.to.box = connection.map.box(from.box);
    return piece;
}

bool is_first_of_pair(const Connection& connection) {
    const auto place = [](const FaceRange& range) { return std::tuple(side_number(range), range.box.lo); };
    return place(connection.from) < place(connection.to);
}

std::vector<Box> slabs_of(const Box& box) {
    constexpr std::int64_t most_cells = 1 << 17;
    if (box.cells() <= most_cells) return {box};
    // Files store i fastest, so rows along i are kept long.
    int axis = box.size(2) >= box.size(1) ? 2 : 1;
    if (box.size(0) / 64 >= box.size(axis)) axis = 0;
    std::vector<Box> slabs;
    for (const Box& half : cut_box(box, axis, box.lo[axis] + box.size(axis) / 2)) {
        for (const Box& slab : slabs_of(half)) slabs.push_back(slab);
    }
    return slabs;
}

std::string describe_point(const Vec3& point, int dimension) {
    const Vec3 plain = point + Vec3{};  // turns -0 into 0
    return fmt::format("({:.6g})", fmt::join(plain.at, plain.at + dimension, ", "));
}

std::string describe_cell(int block, const Ijk& cell, int dimension) {
    const Ijk counted = box_of_cell(cell).hi;
    return fmt::format("block {}, cell ({})", block + 1,
                       fmt::join(counted.begin(), counted.begin() + dimension, ", "));
}

std::string describe_with_corners(const Grid& grid, const FaceRange& range) {
    const Box cells = range.inner_cells();
    const auto corner = [&](const Ijk& vertex) {
        Ijk cell{};
        for (int a = 0; a < 3; ++a) cell[a] = std::min(vertex[a], cells.hi[a] - 1);
        return describe_point(grid.vertices(range.block, box_of_cell(cell))[vertex], grid.dimension);
    };
    return fmt::format("{}, from {} to {}", range.describe(grid.dimension), corner(range.box.lo),
                       corner(range.box.hi));
}

}  // namespace vane
