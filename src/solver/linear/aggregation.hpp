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

/// Merges the cells of each group in pairs along its axes. All ranks call it together.
///
/// Once few cells are left, the level is replicated on every rank. The coarser levels then need no messages,
/// and couple cells across ranks as strongly as within a rank.
Coarsening aggregate(const Communicator& world, const Graph& fine);

/// Whether one relaxation nearly solves this level. The same on all ranks.
bool is_coarsest(const Graph& graph);

}  // namespace vane
