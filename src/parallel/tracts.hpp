#pragma once

#include <span>
#include <vector>

#include "grid/partition.hpp"

namespace vane {

/// Parts of one rank that lie the same way and fit together into a box. They are stored and swept as that
/// box, so many small blocks cost what one large one does.
struct Tract {
    struct Member {
        int part;
        Ijk shift;  ///< from its block's indices to the tract's
    };

    Box box;
    std::vector<Member> members;
};

std::vector<Tract> find_tracts(const Grid& grid, std::span<const Part> parts, int rank);

}  // namespace vane
