#pragma once

#include <functional>

#include "grid/grid.hpp"

namespace vane::test {

/// One block whose vertices are the image of an even grid on the unit square or cube. Its faces are patches
/// named imin to kmax.
Grid mapped_block(int dimension, Ijk cells, std::function<Vec3(const Vec3& unit_cube)> map);

/// The same cells in other blocks: cut at random places, turned, mirrored and shuffled. Patches go along;
/// connections are dropped.
Grid scramble(const Grid& grid, unsigned seed);

}  // namespace vane::test
