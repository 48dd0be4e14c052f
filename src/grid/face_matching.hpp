#pragma once

#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// Searches `windows`, face by face, for rectangles that `motion` carries onto each other. Each pair is
/// listed from one side only. The coordinates of all the windows are held at once.
std::vector<Connection> match_faces(const Grid& grid, const std::vector<Window>& windows,
                                    const Motion& motion);

/// Whether every face of the connection matches. Only a slab of them is held at a time.
bool all_faces_match(const Grid& grid, const Connection& connection);

}  // namespace vane
