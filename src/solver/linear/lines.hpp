#pragma once

#include "solver/linear/graph.hpp"

namespace vane {

/// A cell of a grid line, and the side through which the line enters it. It leaves through the opposite one.
struct LineCell {
    int row;
    int entry_side;

    /// The n-th of the sides that are not on the line.
    int side_beside(int n, int sides) const { return ((entry_side | 1) + 1 + n) % sides; }
};
using Line = std::vector<LineCell>;

/// The grid lines of all axes, sorted into colours whose lines do not touch. A line continues from block to
/// block, in any orientation, until it meets a boundary or another rank, or would touch itself.
std::vector<std::vector<Line>> trace_lines(const Graph& graph);

}  // namespace vane
