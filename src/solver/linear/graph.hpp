#pragma once

#include <vector>

#include "solver/domain.hpp"

namespace vane {

/// Which cells of one multigrid level are neighbours, numbered as a Stencil has them.
struct Graph {
    int sides = 0;
    int rows = 0;
    int ghosts = 0;  ///< copies of other ranks' cells, numbered from `rows` on
    std::vector<int> neighbour;
    std::vector<Ijk> part_sizes;
    std::vector<Vec3> part_spacings;  ///< the geometric mean of the cells' widths along each axis
    Routes routes;

    int across(int row, int side) const { return neighbour[std::size_t{0} + row * Index{sides} + side]; }
};

Graph cell_graph(const Domain& domain);

struct Coarsening {
    Graph coarse;
    std::vector<int> parent;  ///< as in Aggregates
    std::vector<int> children;
    std::vector<int> starts;
    std::vector<unsigned char> halved;
};

/// Merges the cells of each part in twos along its axes. All ranks call it together.
Coarsening aggregate(const Communicator& world, const Graph& fine);

}  // namespace vane
