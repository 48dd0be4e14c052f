#include "grid/interfaces.hpp"

#include <gtest/gtest.h>

#include <set>

#include "grid/face_ranges.hpp"
#include "shapes.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

Grid with_interfaces(Grid grid) {
    find_interfaces(grid);
    return grid;
}

Grid with_points_changed(Grid grid, const std::function<Vec3(int block, const Vec3&)>& change) {
    grid.vertices = [change, read = grid.vertices](int block, const Box& box) {
        Vertices x = read(block, box);
        for (Vec3& point : x.points()) point = change(block, point);
        return x;
    };
    return grid;
}

std::int64_t faces_left_open(const Grid& grid) {
    std::int64_t faces = 0;
    for (const FaceRange& range : unconnected_ranges(grid)) faces += range.faces();
    return faces;
}

TEST(Interfaces, ScrambledBlocksAreRejoinedWithTheirTrueMaps) {
    for (const int dimension : {2, 3}) {
        const Grid whole = bent_block(dimension, {9, 12, 5});
        for (unsigned seed = 0; seed < 100; ++seed) {
            SCOPED_TRACE(seed);
            std::vector<BlockOrigin> origins;
            const Grid grid = with_interfaces(scramble(whole, seed, &origins));
            ASSERT_EQ(faces_left_open(grid), faces_left_open(whole));
            std::set<std::pair<int, int>> neighbours;
            for (const Connection& connection : grid.connections) {
                const IndexMap& there = origins[connection.to.block].to_original;
                ASSERT_EQ(connection.map, origins[connection.from.block].to_original.then(there.inverse()));
                // Two boxes touch in one rectangle.
                ASSERT_TRUE(neighbours.emplace(connection.from.block, connection.to.block).second);
            }
            check_connections(grid);
        }
    }
}

TEST(Interfaces, TheCutOfACGridJoinsAFaceToItselfInReverse) {
    const Grid grid = with_interfaces(c_grid(2, {64, 24, 1}));
    ASSERT_EQ(grid.connections.size(), 2U);
    EXPECT_EQ(grid.connections[0].from.describe(2), "block 1, jmin, i = [1, 17]");
    EXPECT_EQ(grid.connections[0].to.describe(2), "block 1, jmin, i = [49, 65]");
    EXPECT_EQ(grid.connections[0].map, (IndexMap{.sign = {-1, -1, 1}, .offset = {64, 0, 0}}));
}

TEST(Interfaces, TheSidesOfACutMayMeetAtAPoint) {
    const Grid grid = with_interfaces(c_grid(3, {32, 12, 3}, 0));
    ASSERT_EQ(grid.connections.size(), 2U);
    EXPECT_EQ(grid.connections[0].from.box, (Box{{0, 0, 0}, {16, 0, 3}}));
    EXPECT_EQ(grid.connections[0].to.box, (Box{{16, 0, 0}, {32, 0, 3}}));
}

TEST(Interfaces, CutsSurviveScrambling) {
    const std::vector<std::pair<Grid, int>> grids_and_cut_faces{{c_grid(2, {32, 20, 1}), 8},
                                                                {c_grid(3, {16, 20, 3}), 4 * 3},
                                                                {c_grid(3, {16, 20, 1}, 0), 8},
                                                                {ring_block(3, {12, 5, 2}), 5 * 2}};
    for (const auto& [whole, cut_faces] : grids_and_cut_faces) {
        for (unsigned seed = 0; seed < 40; ++seed) {
            const Grid grid = with_interfaces(scramble(whole, seed));
            ASSERT_EQ(faces_left_open(grid), faces_left_open(whole) - 2 * cut_faces) << "seed " << seed;
            check_connections(grid);
        }
    }
}

TEST(Interfaces, FacesThatCrossShareNoCorner) {
    const Grid grid = with_interfaces(side_by_side(straight_block(3, {6, 2, 2}, {0, 2, 0}, {6, 2, 2}),
                                                   straight_block(3, {2, 6, 2}, {2, 0, 2}, {2, 6, 2})));
    ASSERT_EQ(grid.connections.size(), 2U);
    EXPECT_EQ(grid.connections[0].from.box, (Box{{2, 0, 2}, {4, 2, 2}}));
}

TEST(Interfaces, SinglePrecisionMayRoundTheTwoSidesDifferently) {
    const Grid whole = c_grid(2, {64, 24, 1});
    const Grid rounded = with_points_changed(scramble(whole, 3), [](int block, const Vec3& point) {
        const auto stored = [&](double x) -> double {
            return block % 2 == 0 ? static_cast<float>(x) : std::nextafter(static_cast<float>(x), 0.0F);
        };
        return Vec3{stored(point[0]), stored(point[1]), 0};
    });
    EXPECT_EQ(faces_left_open(with_interfaces(rounded)), faces_left_open(whole) - 2 * 16);
}

TEST(Interfaces, AGapOfATenthOfTheWallSpacingIsAGap) {
    const Grid upper = straight_block(2, {4, 2, 1}, {}, {500, 2e-6, 1});
    const auto lower = [](double gap) { return straight_block(2, {4, 2, 1}, {0, -gap, 0}, {500, -2e-6, 1}); };
    EXPECT_EQ(joined_faces(with_interfaces(side_by_side(upper, lower(1e-7)))), 0);
    EXPECT_EQ(joined_faces(with_interfaces(side_by_side(upper, lower(1e-11)))), 8);
}

TEST(Interfaces, ThinWedgesAndCollapsedFacesStayOpen) {
    EXPECT_EQ(joined_faces(with_interfaces(ring_block(3, {1, 8, 4}, 1e-4, 0))), 0);
    EXPECT_EQ(joined_faces(with_interfaces(ring_block(2, {32, 8, 1}, 2 * std::numbers::pi - 0.002))), 0);
    // Only the radial cut of a full cylinder, not its axis.
    EXPECT_EQ(joined_faces(with_interfaces(ring_block(3, {8, 5, 3}, 2 * std::numbers::pi, 1e-17))),
              2 * 5 * 3);
}

TEST(Interfaces, BlocksThatOverlapAreNotNeighbours) {
    const Grid block = straight_block(3, {2, 2, 2});
    EXPECT_EQ(joined_faces(with_interfaces(side_by_side(block, block))), 0);
}

TEST(Interfaces, PeriodicFacesAreJoinedByTheirMotion) {
    const Grid whole = ring_block(3, {6, 5, 4}, 0.7);
    for (unsigned seed = 0; seed < 30; ++seed) {
        Grid grid = with_interfaces(scramble(whole, seed));
        const std::int64_t before = joined_faces(grid);
        EXPECT_EQ(find_interfaces(grid, rotation_about({0, 0, 1}, 0.71)), 0);
        EXPECT_GT(find_interfaces(grid, rotation_about({0, 0, 1}, seed % 2 == 0 ? 0.7 : -0.7)), 0);
        EXPECT_GT(find_interfaces(grid, Motion{.shift = {0, 0, 1}}), 0);
        ASSERT_EQ(joined_faces(grid) - before, 2 * (5 * 4 + 6 * 5));
        check_connections(grid);
    }
}

TEST(Interfaces, APeriodicMotionCarriesToOntoFrom) {
    Grid grid = straight_block(2, {1, 3, 1});
    ASSERT_EQ(find_interfaces(grid, Motion{.shift = {1, 0, 0}}), 1);
    for (const Connection& connection : grid.connections) {
        EXPECT_EQ(connection.motion.shift[0], connection.from.side.outward());
    }
}

TEST(Interfaces, DeclaredConnectionsAreChecked) {
    const Grid good =
        with_interfaces(side_by_side(straight_block(2, {2, 4, 1}), straight_block(2, {2, 4, 1}, {1, 0, 0})));
    const auto check_changed = [&](const std::function<void(Connection&)>& change) {
        Grid grid = good;
        Connection connection = grid.connections[0];
        change(connection);
        grid.connections.clear();
        grid.connect(connection);
        check_connections(grid);
    };
    const auto turn_over = [](Connection& connection) {
        connection.map.sign[1] = -1;
        connection.map.offset[1] = 4;
    };
    EXPECT_TRUE(rejects([&] { check_changed(turn_over); }, {"do not coincide", "(1, 0)", "(1, 0.75)"}));
    EXPECT_TRUE(rejects([&] { check_changed([](Connection& c) { c.to.box.hi[1] = 3; }); }, {"one to one"}));
    EXPECT_TRUE(rejects([&] { check_changed([](Connection& c) { c.to.block = 7; }); }, {"does not lie on"}));
    Grid twice = good;
    twice.connect(good.connections[0]);
    EXPECT_TRUE(rejects([&] { check_connections(twice); }, {"overlaps another"}));
}

}  // namespace
}  // namespace vane::test
