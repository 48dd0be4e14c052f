#pragma once

#include "grid/grid.hpp"

namespace vane {

/// Joins the block faces that coincide and are in no connection yet.
void find_interfaces(Grid& grid);

/// Joins the faces in no connection yet that `motion` carries onto other such faces. Returns the number of
/// pairs of windows that it joined.
int find_interfaces(Grid& grid, const Motion& motion);

/// Whether the connection's motion carries the vertices of its one window onto those of the other.
bool windows_coincide(const Grid& grid, const Connection& connection);

/// Rejects a connection that leaves its blocks, overlaps another, or joins vertices that do not coincide.
void check_connections(const Grid& grid);

}  // namespace vane
