#pragma once

#include <span>
#include <vector>

#include "grid/partition.hpp"

namespace vane {

/// Parts of one rank that have the same index orientation and fit together into a box. They are stored and
/// swept as that box, so many small blocks cost no more than one large block.
struct Superblock {
    struct Member {
        int part;
        Ijk shift;  ///< from its block's indices to the superblock's
    };

    Box box;
    std::vector<Member> members;
};

std::vector<Superblock> find_superblocks(const Grid& grid, std::span<const Part> parts, int rank);

}  // namespace vane
