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

/// Cuts and deals the blocks so that the ranks hold nearly equal numbers of cells, the same on every rank
/// that calls it. Cuts fall on multiples of `alignment` where balance allows. The parts come sorted by rank.
std::vector<Part> partition(const Grid& grid, int ranks, int alignment);

}  // namespace vane
