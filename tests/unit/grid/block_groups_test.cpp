#include "grid/block_groups.hpp"

#include <gtest/gtest.h>

#include <set>

#include "grid/interfaces.hpp"
#include "shapes.hpp"

namespace vane::test {
namespace {

BlockGroups groups_of(Grid grid) {
    find_interfaces(grid);
    return group_blocks(grid);
}

TEST(BlockGroups, PutAnArrayOfBlocksBackTogether) {
    const Grid cut = block_array({20, 15, 10}, {8, 5, 5}, [](const Vec3& s) { return s; });
    EXPECT_EQ(groups_of(cut).sizes, (std::vector<Ijk>{{20, 15, 10}}));
}

TEST(BlockGroups, LeaveAnLOfBlocksInTwoBoxes) {
    const Grid row = side_by_side(straight_block(2, {4, 4, 1}), straight_block(2, {4, 4, 1}, {1, 0, 0}));
    const Grid corner = side_by_side(row, straight_block(2, {4, 4, 1}, {0, 1, 0}));
    EXPECT_EQ(groups_of(corner).sizes, (std::vector<Ijk>{{8, 4, 1}, {4, 4, 1}}));
}

TEST(BlockGroups, GiveEachCellOfScrambledBlocksOnePlaceBesideItsNeighbours) {
    for (unsigned seed = 1; seed <= 30; ++seed) {
        SCOPED_TRACE(seed);
        Grid grid = scramble(bent_block(2 + seed % 2, {9, 8, 7}), seed);
        find_interfaces(grid);
        const BlockGroups groups = group_blocks(grid);
        EXPECT_LT(groups.sizes.size(), std::max<std::size_t>(grid.blocks.size(), 2));

        std::set<std::pair<int, Ijk>> places;
        for (std::size_t b = 0; b < grid.blocks.size(); ++b) {
            const BlockGroups::Member& member = groups.members[b];
            for_each_cell(member.into_group.box(grid.blocks[b].box()), [&](const Ijk& at) {
                EXPECT_TRUE((Box{{}, groups.sizes[member.group]}.holds_cell(at)));
                places.emplace(member.group, at);
            });
        }
        EXPECT_EQ(std::ssize(places), grid.cells());
        for (const Connection& connection : grid.connections) {
            const BlockGroups::Member& from = groups.members[connection.from.block];
            const BlockGroups::Member& to = groups.members[connection.to.block];
            if (from.group == to.group) {
                EXPECT_EQ(connection.map.then(to.into_group), from.into_group);
            }
        }
    }
}

}  // namespace
}  // namespace vane::test
