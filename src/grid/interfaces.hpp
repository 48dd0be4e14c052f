#pragma once

#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// Joins the block faces that coincide and are in no connection yet.
void find_interfaces(Grid& grid);

/// Joins the faces in no connection yet that `motion` carries onto other such faces. Returns the number of
/// pairs of windows that it joined.
int find_interfaces(Grid& grid, const Motion& motion);

/// The pairs among `windows` that `motion` carries onto each other, each listed from one side only.
std::vector<Connection> match_windows(const Grid& grid, const std::vector<Window>& windows,
                                      const Motion& motion = {});

/// Rejects a connection that leaves its blocks, overlaps another, or joins vertices that do not coincide.
void check_connections(const Grid& grid);

}  // namespace vane
