#pragma once

#include <functional>

#include "grid/grid.hpp"

namespace vane::test {

/// One block whose vertices are the image of an even grid on the unit square or cube. Its faces are patches
/// named imin to kmax.
Grid mapped_block(int dimension, Ijk cells, std::function<Vec3(const Vec3& unit_cube)> map);

/// The same in 3D, cut into an array of blocks, which are not yet connected.
Grid block_array(Ijk cells, Ijk blocks, std::function<Vec3(const Vec3& unit_cube)> map);

/// The blocks and patches of both, the first's first. Connections are dropped.
Grid side_by_side(const Grid& first, const Grid& second);

/// Where a block of a scrambled grid came from.
struct BlockOrigin {
    int block = 0;
    IndexMap to_original;
};

/// The same cells in other blocks: cut at random places, turned, mirrored and shuffled. Patches go along;
/// connections are dropped. `origins` receives an entry for each new block.
Grid scramble(const Grid& grid, unsigned seed, std::vector<BlockOrigin>* origins = nullptr);

}  // namespace vane::test
