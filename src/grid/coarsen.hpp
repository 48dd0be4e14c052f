#pragma once

#include "grid/grid.hpp"

namespace vane {

/// How many times every second vertex can be dropped, so that all blocks, boundary ranges and connections
/// still end on vertices and every block keeps at least two cells each way.
int coarsenings(const ConnectedGrid& grid);

/// The grid of every second vertex, read from `grid` on demand. Needs coarsenings(grid) > 0. Blocks,
/// connections and boundary ranges keep their order; patches that do not end on coarse vertices are left out.
ConnectedGrid coarsen(const ConnectedGrid& grid);

}  // namespace vane
