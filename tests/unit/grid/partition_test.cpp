#include "grid/partition.hpp"

#include "grid/interfaces.hpp"
#include "partition_checks.hpp"
#include "shapes.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

Grid joined_up(Grid grid) {
    find_interfaces(grid);
    return grid;
}

bool is_aligned(const std::vector<Part>& parts, int alignment) {
    return std::all_of(parts.begin(), parts.end(), [&](const Part& part) {
        return (part.box.lo[0] | part.box.lo[1] | part.box.lo[2]) % alignment == 0 &&
               std::min(part.box.size(0), part.box.size(1)) >= 2 * alignment;
    });
}

TEST(Partition, OneRankGetsTheBlocks) {
    const Grid grid = joined_up(scramble(c_grid(2, {64, 32, 1}), 1));
    const std::vector<Part> parts = partition(grid, 1, 4);
    ASSERT_EQ(parts.size(), grid.blocks.size());
    for (int block = 0; block < std::ssize(parts); ++block)
        EXPECT_EQ(parts[block].box, grid.blocks[block].box());
}

TEST(Partition, ScrambledGridsAreCoveredOnceAndBalanced) {
    for (const Grid& whole :
         {c_grid(2, {256, 96, 1}), bent_block(3, {48, 32, 28}), ring_block(3, {64, 28, 24})}) {
        for (unsigned seed = 0; seed < 10; ++seed) {
            const Grid grid = joined_up(scramble(whole, seed));
            for (const int ranks : {2, 3, 7, 16}) {
                SCOPED_TRACE(testing::Message() << "seed " << seed << ", ranks " << ranks);
                const std::vector<Part> parts = partition(grid, ranks, 1 << (seed % 3));
                const bool keeps_coarser_grid =
                    seed % 3 > 0 && std::all_of(parts.begin(), parts.end(), [](const Part& part) {
                        return (part.box.lo[0] | part.box.lo[1] | part.box.lo[2]) % 2 == 0;
                    });
                EXPECT_LE(checked_imbalance(grid, parts, ranks), keeps_coarser_grid ? 0.2 : 0.1);
            }
        }
    }
}

TEST(Partition, AnEvenGridIsCutIntoCubes) {
    const std::vector<Part> parts = partition(straight_block(3, {64, 64, 64}), 64, 8);
    ASSERT_EQ(parts.size(), 64U);
    for (const Part& part : parts) EXPECT_EQ(part.box.sizes(), (Ijk{16, 16, 16}));
}

TEST(Partition, ABoundaryLayerIsNotCutAlongItsWall) {
    const Grid plate = mapped_block(2, {136, 96, 1}, [](const Vec3& u) {
        return Vec3{2 * u[0], clustered(u[1], 11), 0};
    });
    for (const int ranks : {2, 3, 4, 8, 16}) {
        const std::vector<Part> parts = partition(plate, ranks, 8);
        EXPECT_LE(checked_imbalance(plate, parts, ranks), 0.1);
        // Cells are flatter than 4 to 1 up to j = 66.
        for (const Part& part : parts) EXPECT_TRUE(part.box.lo[1] == 0 || part.box.lo[1] > 60) << ranks;
    }
}

TEST(Partition, TheWakeOfACGridStaysTogether) {
    for (const Grid& grid : {joined_up(c_grid(2, {256, 64, 1})), joined_up(c_grid(3, {256, 64, 16}))}) {
        for (const int ranks : {2, 3, 8}) {
            const std::vector<Part> parts = partition(grid, ranks, 8);
            EXPECT_LE(checked_imbalance(grid, parts, ranks), 0.1);
            EXPECT_TRUE(wake_is_together(grid, parts, 64, 32)) << ranks;
        }
    }
}

TEST(Partition, TheWakeStaysTogetherAcrossTurnedBlocks) {
    const Grid whole = c_grid(2, {256, 64, 1});
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::vector<BlockOrigin> origins;
        const Grid grid = joined_up(scramble(whole, seed, &origins));
        // The mirror image of a block that is one cell long would be too thin to cut out.
        const auto is_too_short = [&](const BlockOrigin& origin) {
            return origin.to_original.box(grid.blocks[&origin - origins.data()].box()).size(0) == 1;
        };
        if (std::any_of(origins.begin(), origins.end(), is_too_short)) continue;
        for (const int ranks : {2, 3, 8}) {
            std::vector<Part> parts = partition(grid, ranks, 1);
            for (Part& part : parts) part = {0, origins[part.block].to_original.box(part.box), part.rank};
            EXPECT_TRUE(wake_is_together(whole, parts, 64, 1)) << "seed " << seed << ", ranks " << ranks;
        }
    }
}

TEST(Partition, AlignmentIsHalvedOnlyForBalance) {
    // 17 x 2 coarse cells part 9 to 8, 6% over the mean; 5 x 2 would part 3 to 2, 20% over.
    EXPECT_TRUE(is_aligned(partition(straight_block(2, {136, 16, 1}, {}, {136, 16, 1}), 2, 8), 8));
    const std::vector<Part> parts = partition(straight_block(2, {40, 16, 1}, {}, {40, 16, 1}), 2, 8);
    EXPECT_TRUE(is_aligned(parts, 4));
    EXPECT_EQ(parts[0].box.cells(), 320);
}

TEST(Partition, EveryRankIsFedUpToTheLimit) {
    const Grid grid = joined_up(c_grid(2, {12, 7, 1}));
    for (int ranks = 1; ranks <= 6 * 3; ++ranks) checked_imbalance(grid, partition(grid, ranks, 4), ranks);
    EXPECT_TRUE(rejects([&] { partition(grid, 19, 4); }, {"19 ranks are too many", "at most 18"}));
}

TEST(Partition, ABillionCellsNeedFewCoordinates) {
    for (Grid grid : {straight_block(3, {1000, 1000, 1000}), bent_block(3, {2048, 256, 2048})}) {
        std::int64_t cells_read = 0;
        grid.vertices = [&, read = grid.vertices](int block, const Box& box) {
            cells_read += box.cells();
            return read(block, box);
        };
        const std::vector<Part> parts = partition(grid, 1024, 8);
        EXPECT_LE(checked_imbalance(grid, parts, 1024), 0.05);
        EXPECT_EQ(parts.size(), 1024U);
        EXPECT_LT(cells_read, 100'000);
    }
}

TEST(Partition, AwkwardRankCountsGetNoNeedles) {
    const Grid grid = straight_block(3, {1000, 1000, 1000});
    for (const int ranks : {1000, 1021, 1025}) {
        const std::vector<Part> parts = partition(grid, ranks, 8);
        EXPECT_LE(checked_imbalance(grid, parts, ranks), 0.05);
        for (const Part& part : parts) {
            const auto [x, y, z] = part.box.sizes();
            const double surface_over_cubes = (x * y + y * z + z * x) / (3 * std::pow(x * y * z, 2.0 / 3));
            EXPECT_LT(surface_over_cubes, 1.5) << ranks;
        }
    }
}

}  // namespace
}  // namespace vane::test
