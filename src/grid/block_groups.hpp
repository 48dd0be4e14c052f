#pragma once

#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// Blocks that fit together into larger boxes, whatever their orientations. Multigrid coarsens these boxes,
/// so that the coarse levels do not depend on how the grid is split into blocks.
struct BlockGroups {
    struct Member {
        int group;
        IndexMap into_group;
    };

    std::vector<Ijk> sizes;       ///< of each group, in cells
    std::vector<Member> members;  ///< for each block
};

/// Merges boxes until no two share a whole face.
BlockGroups group_blocks(const Grid& grid);

}  // namespace vane
