#include "grid/quality.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "shapes.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

/// An 8 x 8 unit square whose vertex (5, 5), as users count, is moved to `point`.
Grid square_with_middle_at(const Vec3& point) {
    return mapped_block(2, {8, 8, 1}, [=](const Vec3& u) { return u[0] == 0.5 && u[1] == 0.5 ? point : u; });
}

void check_whole_block(const Grid& grid, int block = 0) {
    check_volumes(grid, block, grid.vertices(block, grid.blocks[block].box()), handedness(grid, block));
}

TEST(Quality, HandednessIsTheDeterminantOfTheTurn) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::vector<BlockOrigin> origins;
        const Grid grid = scramble(bent_block(2 + static_cast<int>(seed % 2), {6, 12, 4}), seed, &origins);
        int left_handed = 0;
        for (int block = 0; block < std::ssize(grid.blocks); ++block) {
            const IndexMap& map = origins[block].to_original;
            const int even = (map.axis[0] + 1) % 3 == map.axis[1] ? 1 : -1;
            const int determinant = even * map.sign[0] * map.sign[1] * map.sign[2];
            EXPECT_EQ(handedness(grid, block), determinant);
            left_handed += determinant < 0 ? 1 : 0;
            check_whole_block(grid, block);
        }
        EXPECT_EQ(summarise(grid).left_handed_blocks, left_handed);
    }
}

TEST(Quality, AFoldIsRejectedButCanBeSummarised) {
    // Moving a corner by (d, d) takes d h from the cell ahead of it: 1/64 - 0.25/8.
    const Grid folded = square_with_middle_at({0.75, 0.75, 0});
    EXPECT_TRUE(
        rejects([&] { check_whole_block(folded); },
                {"mapped block", "block 1, cell (5, 5) at (0.625, 0.625)", "negative volume, -0.0156"}));
    const GridSummary summary = summarise(folded);
    EXPECT_DOUBLE_EQ(summary.min_volume.value, -1.0 / 64);
    EXPECT_EQ(summary.min_volume.cell, (Ijk{4, 4, 0}));
    EXPECT_EQ(summary.bad_cells, 1);
    EXPECT_EQ(summary.left_handed_blocks, 0);

    const Grid broken = square_with_middle_at({std::numeric_limits<double>::quiet_NaN(), 0.5, 0});
    EXPECT_TRUE(rejects([&] { check_whole_block(broken); }, {"cell (4, 4)", "not finite"}));
    EXPECT_EQ(summarise(broken).bad_cells, 4);
}

TEST(Quality, MeasuresOfAShearedGrid) {
    // Cells are 0.5 wide, sheared by 45 degrees, and 1/7, 2/7 and 4/7 high; the span of 100 does not count.
    const GridSummary summary = summarise(mapped_block(3, {4, 3, 1}, [](const Vec3& u) {
        const double y = (std::pow(8, u[1]) - 1) / 7;
        return Vec3{2 * u[0] + y, y, 100 * u[2]};
    }));
    EXPECT_EQ(summary.cells, 12);
    EXPECT_NEAR(summary.min_volume.value, 50.0 / 7, 1e-12);
    EXPECT_NEAR(summary.non_orthogonality.value, 45, 1e-10);
    EXPECT_NEAR(summary.volume_ratio.value, 2, 1e-12);
    EXPECT_NEAR(summary.aspect_ratio.value, 3.5 / std::sqrt(2), 1e-12);
    EXPECT_EQ(summary.lower, (Vec3{0, 0, 0}));
    EXPECT_EQ(summary.upper, (Vec3{3, 1, 100}));
}

TEST(Quality, ALargeBlockIsReadInSlabsThatOverlap) {
    // The only jump in spacing lies on the border between two slabs.
    Grid grid = mapped_block(3, {64, 64, 64}, [](const Vec3& u) {
        return Vec3{u[0], u[1], u[2] + 2 * std::max(u[2] - 0.5, 0.0)};
    });
    std::int64_t largest_read = 0;
    grid.vertices = [&, read = grid.vertices](int block, const Box& box) {
        largest_read = std::max(largest_read, box.cells());
        return read(block, box);
    };
    EXPECT_DOUBLE_EQ(summarise(grid).volume_ratio.value, 3);
    EXPECT_LT(largest_read, grid.cells());
}

}  // namespace
}  // namespace vane::test
