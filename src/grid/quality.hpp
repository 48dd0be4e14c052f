#pragma once

#include <cstdint>

#include "grid/grid.hpp"

namespace vane {

/// +1 for a right-handed block and -1 for a left-handed one, by a vote among a fixed sample of its cells.
int handedness(const Grid& grid, int block);

/// Rejects the first cell of `vertices.box()` whose volume, times `handedness`, is not positive and finite.
void check_volumes(const Grid& grid, int block, const Vertices& vertices, int handedness);

/// The worst value of a measure, and the cell that has it.
struct WorstCell {
    double value = 0;
    int block = 0;
    Ijk cell{};
    Vec3 centre{};
};

/// "block 1, cell (3, 4), x = (0.5, 0.1)"
std::string describe_worst_cell(const WorstCell& worst, int dimension);

struct GridSummary {
    int blocks = 0;
    std::int64_t cells = 0;
    int dimension = 3;
    int interfaces = 0;  ///< pairs of face ranges among the grid's connections
    int left_handed_blocks = 0;
    Vec3 lower{};  ///< of the bounding box
    Vec3 upper{};
    std::int64_t bad_cells = 0;  ///< those whose volume is not positive and finite
    WorstCell min_volume;        ///< negative in a folded cell, whatever its block's handedness
    // These compare cells within a block. They leave out the bad cells and the span of a planar grid.
    WorstCell aspect_ratio;       ///< a cell's greatest width over its least
    WorstCell non_orthogonality;  ///< degrees between a face's normal and the line between the cell centres
    WorstCell volume_ratio;       ///< of neighbours, the larger over the smaller
};

/// Reads the whole grid, a slab at a time. A bad cell is reported, not rejected.
GridSummary summarise(const Grid& grid);

}  // namespace vane
