#pragma once

#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// Blocks that fit together into larger boxes, whatever their orientations. Multigrid coarsens those boxes,
/// so that it does not care how a grid has been cut up.
struct BlockGroups {
    struct Member {
        int group;
        IndexMap into_group;
    };

    std::vector<Ijk> sizes;       ///< of each group, in cells
    std::vector<Member> members;  ///< for each block
};

/// Joins boxes for as long as two have a whole face in common.
BlockGroups group_blocks(const Grid& grid);

}  // namespace vane
