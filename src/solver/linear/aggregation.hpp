#pragma once

#include "solver/linear/graph.hpp"

namespace vane {

struct Coarsening {
    Graph coarse;
    std::vector<int> parent;  ///< these four as in Aggregates
    std::vector<int> children;
    std::vector<int> starts;
    std::vector<unsigned char> halved;
};

/// Merges the cells of each group in twos along its axes. All ranks call it together.
///
/// Once few cells are left, every rank takes them all. The coarser levels then need no messages, and they tie
/// the ranks together as closely as one rank's cells.
Coarsening aggregate(const Communicator& world, const Graph& fine);

/// Whether one relaxation all but solves this level. The same on all ranks.
bool is_coarsest(const Graph& graph);

}  // namespace vane
