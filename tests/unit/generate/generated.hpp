#pragma once

#include "grid/connectivity.hpp"
#include "grid/generate/shape.hpp"
#include "grid/quality.hpp"
#include "support/files.hpp"

namespace vane::test {

inline Vertices vertices_of(const Grid& grid, int block = 0) {
    return grid.vertices(block, grid.blocks[block].box());
}

inline Vertices vertices_of(const Shape& shape, double refine = 1) {
    return vertices_of(sample(shape, "test", refine, 1));
}

/// Closes the grid with a boundary for each name, and expects right-handed cells of positive volume.
inline ConnectedGrid close_by_names(const Grid& grid, const std::vector<std::string>& names,
                                    const std::vector<PeriodicPair>& periodic = {}) {
    std::vector<BoundarySelection> boundaries;
    boundaries.reserve(names.size());
    for (const std::string& name : names) boundaries.push_back({.name = name});
    std::vector<std::string> warnings;
    ConnectedGrid closed = connect_grid(grid, boundaries, periodic, warnings);
    EXPECT_EQ(warnings, std::vector<std::string>{});
    const GridSummary summary = summarise(closed);
    EXPECT_EQ(summary.bad_cells, 0);
    EXPECT_EQ(summary.left_handed_blocks, 0);
    return closed;
}

}  // namespace vane::test
