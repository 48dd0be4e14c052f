#pragma once

#include <vector>

#include "solver/domain.hpp"

namespace vane {

/// One group of blocks, as a box of the cells of one multigrid level.
struct GroupBox {
    Ijk size;
    Vec3 spacing;  ///< the geometric mean of the cells' widths along each axis
    Index first_place = 0;

    Index end() const { return first_place + Box{{}, size}.cells(); }
    Index place_of(const Ijk& at) const { return first_place + Box{{}, size}.position_of(at); }
};

/// Which cells of one multigrid level are neighbours, numbered as a Stencil has them.
struct Graph {
    int sides = 0;
    int rows = 0;
    int ghosts = 0;         ///< copies of other ranks' cells, numbered from `rows` on
    bool is_whole = false;  ///< whether this rank has the cells of all ranks
    std::vector<int> neighbour;
    Routes routes;

    std::vector<GroupBox> groups;
    /// Of each row in the groups. Where ranks share a coarse cell, each one's piece has that place.
    std::vector<Index> places;
    std::vector<unsigned> turns;  ///< as in Aggregates

    int across(int row, int side) const { return neighbour[std::size_t{0} + row * Index{sides} + side]; }
};

/// All ranks call it together.
Graph cell_graph(const Domain& domain);

}  // namespace vane
