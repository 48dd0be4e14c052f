#include "grid/windows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <tuple>

namespace vane {

std::optional<Window> shared_window(const Window& a, const Window& b) {
    if (side_number(a) != side_number(b)) return std::nullopt;
    const Box cells = intersect(a.inner_cells(), b.inner_cells());
    if (cells.empty()) return std::nullopt;
    return face_of(a.block, cells, a.side);
}

void remove_faces(std::vector<Window>& windows, const Window& hole) {
    std::vector<Window> rest;
    for (Window window : windows) {
        const std::optional<Window> shared = shared_window(window, hole);
        if (!shared) {
            rest.push_back(window);
            continue;
        }
        for (int a = 0; a < 3; ++a) {
            const Box below = cut_box(window.box, a, shared->box.lo[a])[0];
            const Box above = cut_box(window.box, a, shared->box.hi[a])[1];
            if (below.size(a) > 0) rest.push_back({window.block, window.side, below});
            if (above.size(a) > 0) rest.push_back({window.block, window.side, above});
            window.box.lo[a] = shared->box.lo[a];
            window.box.hi[a] = shared->box.hi[a];
        }
    }
    windows = std::move(rest);
}

std::vector<Window> unconnected_windows(const Grid& grid) {
    std::vector<std::vector<Window>> by_side(6 * grid.blocks.size());
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        for (int side = 0; side < 2 * grid.dimension; ++side) {
            const Window face = face_of(block, grid.blocks[block].box(), Side::numbered(side));
            by_side[side_number(face)] = {face};
        }
    }
    for (const Connection& connection : grid.connections) {
        remove_faces(by_side[side_number(connection.from)], connection.from);
    }
    std::vector<Window> all;
    for (const std::vector<Window>& windows : by_side) all.insert(all.end(), windows.begin(), windows.end());
    return all;
}

Connection narrowed(const Connection& connection, const Window& from) {
    Connection piece = connection;
    piece.from = from;
    piece.to.box = connection.map.box(from.box);
    return piece;
}

bool is_first_of_pair(const Connection& connection) {
    const auto place = [](const Window& window) { return std::tuple(side_number(window), window.box.lo); };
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

std::string describe_with_corners(const Grid& grid, const Window& window) {
    const Box cells = window.inner_cells();
    const auto corner = [&](const Ijk& vertex) {
        Ijk cell{};
        for (int a = 0; a < 3; ++a) cell[a] = std::min(vertex[a], cells.hi[a] - 1);
        return describe_point(grid.vertices(window.block, box_of_cell(cell))[vertex], grid.dimension);
    };
    return fmt::format("{}, from {} to {}", window.describe(grid.dimension), corner(window.box.lo),
                       corner(window.box.hi));
}

}  // namespace vane
