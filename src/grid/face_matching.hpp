#pragma once

#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// Searches `ranges`, face by face, for rectangles that coincide after `motion`. Each pair is listed from one
/// side only. The coordinates of all the ranges are in memory at once.
std::vector<Connection> match_faces(const Grid& grid, const std::vector<FaceRange>& ranges,
                                    const Motion& motion);

/// Whether every face of the connection matches. Only a slab of them is held at a time.
bool all_faces_match(const Grid& grid, const Connection& connection);

}  // namespace vane
