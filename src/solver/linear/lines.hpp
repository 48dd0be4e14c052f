#pragma once

#include "solver/linear/graph.hpp"

namespace vane {

/// The grid lines of all axes, sorted into colours whose lines do not touch.
struct ColouredLines {
    std::vector<LineCell> cells;
    std::vector<Index> starts;         ///< of each line in `cells`, and the end
    std::vector<Index> colour_starts;  ///< of each colour in `starts`, and the end
};

/// Lines run on from block to block, whatever their orientations, until they meet a boundary or another rank.
ColouredLines trace_lines(const Graph& graph);

}  // namespace vane
