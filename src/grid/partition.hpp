#pragma once

#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// A box of one block's cells, and the rank that solves it.
struct Part {
    int block = 0;
    Box box;
    int rank = 0;
};

/// Cuts the blocks and distributes the parts so that the ranks hold nearly equal numbers of cells. Every rank
/// computes the same result. Cuts fall on multiples of `alignment` where balance allows. The parts are sorted
/// by rank.
std::vector<Part> partition(const Grid& grid, int ranks, int alignment);

}  // namespace vane
