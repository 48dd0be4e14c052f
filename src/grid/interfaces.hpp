#pragma once

#include "grid/grid.hpp"

namespace vane {

/// The faces of these windows that coincide, or that `motion` carries onto each other. Each pair comes once.
std::vector<Connection> find_connections(const Grid& grid, std::vector<Window> windows,
                                         const Motion& motion = {});

/// Those of them that fill the overlap of two large windows with a corner in common. They take little memory
/// to find.
std::vector<Connection> find_large_connections(const Grid& grid, std::vector<Window> windows,
                                               const Motion& motion);

/// Makes the connections that the faces in no connection yet have, and returns their number.
int find_interfaces(Grid& grid, const Motion& motion = {});

/// Whether the connection's motion carries the vertices of its one window onto those of the other.
bool windows_coincide(const Grid& grid, const Connection& connection);

/// Rejects a connection that leaves its blocks, overlaps another, or joins vertices that do not coincide.
void check_connections(const Grid& grid);

}  // namespace vane
