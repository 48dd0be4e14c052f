#pragma once

#include <gtest/gtest.h>

#include "grid/partition.hpp"

namespace vane::test {

/// Checks what every partition promises, and returns by how much the fullest rank exceeds the mean.
inline double checked_imbalance(const Grid& grid, const std::vector<Part>& parts, int ranks) {
    std::vector<std::int64_t> loads(ranks);
    std::int64_t total = 0;
    for (std::size_t n = 0; n < parts.size(); ++n) {
        const Part& part = parts[n];
        const Box block = grid.blocks.at(part.block).box();
        EXPECT_EQ(intersect(part.box, block), part.box);
        for (int a = 0; a < 3; ++a) EXPECT_GE(part.box.size(a), std::min(2, block.size(a)));
        EXPECT_TRUE(std::all_of(parts.begin(), parts.begin() + n, [&](const Part& earlier) {
            return earlier.rank <= part.rank &&
                   (earlier.block != part.block || intersect(earlier.box, part.box).empty());
        }));
        loads.at(part.rank) += part.box.cells();
        total += part.box.cells();
    }
    EXPECT_EQ(total, grid.cells());
    EXPECT_GT(*std::min_element(loads.begin(), loads.end()), 0);
    return static_cast<double>(*std::max_element(loads.begin(), loads.end())) * ranks /
               static_cast<double>(total) -
           1;
}

inline int rank_of(const std::vector<Part>& parts, int block, const Ijk& cell) {
    const auto holds = [&](const Part& part) { return part.block == block && part.box.holds_cell(cell); };
    const auto part = std::find_if(parts.begin(), parts.end(), holds);
    return part == parts.end() ? -1 : part->rank;
}

/// Whether the first `depth` cells on both sides of the wake cut of a one-block C-grid share their rank.
inline bool wake_is_together(const Grid& grid, const std::vector<Part>& parts, int wake_cells, int depth) {
    bool together = true;
    for_each_cell({{}, {wake_cells, depth, grid.blocks[0].cells[2]}}, [&](const Ijk& cell) {
        const int rank = rank_of(parts, 0, {cell[0], 0, cell[2]});
        together = together && rank_of(parts, 0, cell) == rank &&
                   rank_of(parts, 0, {grid.blocks[0].cells[0] - 1 - cell[0], cell[1], cell[2]}) == rank;
    });
    return together;
}

}  // namespace vane::test
