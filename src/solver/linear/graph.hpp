#pragma once

#include <vector>

#include "solver/domain.hpp"

namespace vane {

/// One group of blocks, as a box of the cells of one multigrid level.
struct GroupBox {
    Ijk size;
    Vec3 spacing;  ///< the geometric mean of the cells' widths along each axis
    Index first_index = 0;

    Index end() const { return first_index + Box{{}, size}.cells(); }
    Index index_of(const Ijk& at) const { return first_index + Box{{}, size}.position_of(at); }
};

/// The adjacency of the cells of one multigrid level, numbered as in a Stencil.
struct Graph {
    int sides = 0;
    int rows = 0;
    int ghosts = 0;              ///< copies of other ranks' cells, numbered from `rows` on
    bool is_replicated = false;  ///< whether this rank has the cells of all ranks
    std::vector<int> neighbour;
    Routes routes;

    std::vector<GroupBox> groups;
    /// Each row's index in the concatenated group boxes. The pieces of a coarse cell that ranks share have
    /// the same index.
    std::vector<Index> group_indices;
    std::vector<unsigned> side_maps;  ///< as in Aggregates

    int across(int row, int side) const { return neighbour[std::size_t{0} + row * Index{sides} + side]; }
};

/// All ranks call it together.
Graph cell_graph(const Domain& domain);

}  // namespace vane
