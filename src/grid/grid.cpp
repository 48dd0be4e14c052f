#include "grid/grid.hpp"

#include <fmt/format.h>

namespace vane {

Box FaceRange::inner_cells() const {
    Box cells = box;
    if (side.high) {
        --cells.lo[side.axis];
    } else {
        ++cells.hi[side.axis];
    }
    return cells;
}

std::string FaceRange::describe(int dimension) const {
    std::string text = fmt::format("block {}, {}", block + 1, side.name());
    for (int a = 0; a < dimension; ++a) {
        if (a != side.axis) text += fmt::format(", {} = [{}, {}]", "ijk"[a], box.lo[a] + 1, box.hi[a] + 1);
    }
    return text;
}

FaceRange face_of(int block, const Box& box, Side side) {
    FaceRange range{block, side, box};
    range.box.lo[side.axis] = range.box.hi[side.axis] = side.high ? box.hi[side.axis] : box.lo[side.axis];
    return range;
}

Vertices::Vertices(const Box& box, int dimension) : box_(box), indices_(box), planar_(dimension == 2) {
    for (int a = 0; a < dimension; ++a) ++indices_.hi[a];
    if (planar_) indices_.hi[2] = indices_.lo[2] + 1;
    points_.resize(indices_.cells());
}

std::int64_t Grid::cells() const {
    std::int64_t total = 0;
    for (const Block& block : blocks) total += block.box().cells();
    return total;
}

void Grid::connect(const Connection& connection) {
    connections.push_back(connection);
    connections.push_back(connection.reversed());
}

}  // namespace vane
