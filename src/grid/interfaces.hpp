#pragma once

#include "grid/grid.hpp"

namespace vane {

/// Finds the faces of these ranges that coincide, directly or after `motion`. Each pair is listed once.
std::vector<Connection> find_connections(const Grid& grid, std::vector<FaceRange> ranges,
                                         const Motion& motion = {});

/// As find_connections, but finds only connections that fill the overlap of two large face ranges with a
/// common corner. This search needs little memory.
std::vector<Connection> find_large_connections(const Grid& grid, std::vector<FaceRange> ranges,
                                               const Motion& motion);

/// Connects the unconnected faces that coincide after `motion`, and returns the number of pairs added.
int find_interfaces(Grid& grid, const Motion& motion = {});

/// Whether the vertices of the connection's two face ranges coincide after its motion.
bool ranges_coincide(const Grid& grid, const Connection& connection);

/// Rejects a connection that leaves its blocks, overlaps another, or joins vertices that do not coincide.
void check_connections(const Grid& grid);

}  // namespace vane
