#include "grid/connectivity.hpp"

#include <gtest/gtest.h>

#include "grid/interfaces.hpp"
#include "shapes.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

FaceSelection jmin_between(int first, int last) {
    return {0, {1, false}, {std::array{first, last}}};
}

/// Names for all faces of a 2D block but jmin, then a wall on these ranges.
std::vector<BoundarySelection> with_wall_on(std::vector<FaceSelection> where) {
    std::vector<BoundarySelection> boundaries = boundaries_named({"imin", "imax", "jmax"});
    boundaries.push_back({"body", "case.toml:9", std::move(where), true});
    return boundaries;
}

std::int64_t faces_of_boundary(const ConnectedGrid& grid, int boundary) {
    std::int64_t faces = 0;
    for (const BoundaryRange& face : grid.boundaries)
        faces += face.boundary == boundary ? face.range.faces() : 0;
    return faces;
}

TEST(Connectivity, NamesFollowTheirFacesThroughScrambling) {
    const auto boundaries = boundaries_named({"imin", "imax", "jmin", "jmax", "kmin", "kmax"});
    for (unsigned seed = 0; seed < 20; ++seed) {
        const ConnectedGrid grid = closed_by(scramble(bent_block(3, {7, 5, 3}), seed), boundaries);
        for (int side = 0; side < 6; ++side) {
            EXPECT_EQ(faces_of_boundary(grid, side), (std::array{5 * 3, 7 * 3, 7 * 5}[side / 2]));
        }
    }
}

TEST(Connectivity, ANameSelectsExactlyBeforeItIgnoresCase) {
    Grid grid = straight_block(2, {4, 3, 1});
    grid.patches[0].family = grid.patches[1].family = "Ends";
    grid.patches[2].name = "wall";
    grid.patches[3].name = "Wall";
    grid.patches.push_back({.name = "span"});
    const ConnectedGrid closed = closed_by(grid, boundaries_named({"ends", "wall", "Wall", "span"}));
    EXPECT_EQ(faces_of_boundary(closed, 0), 6);
    EXPECT_EQ(faces_of_boundary(closed, 1), 4);
    EXPECT_EQ(faces_of_boundary(closed, 2), 4);
    EXPECT_EQ(faces_of_boundary(closed, 3), 0);
    EXPECT_TRUE(rejects([&] { closed_by(grid, boundaries_named({"endz"})); },
                        {"case.toml:1", "Did you mean 'Ends'", "'imax', 'wall'"}));
}

TEST(Connectivity, AnOpenFaceIsNamedWithItsRemedy) {
    Grid grid = straight_block(2, {4, 3, 1});
    grid.patches[2] = {"floor", "Solid walls", "BCWall", grid.patches[2].range};
    const auto close = [&] { closed_by(grid, with_wall_on({jmin_between(0, 1)})); };
    EXPECT_TRUE(rejects(close, {"block 1, jmin, i = [2, 5], from (0.25, 0) to (1, 0)", "'floor'", "BCWall",
                                "[boundary.\"Solid walls\"]"}));
    grid.patches.erase(grid.patches.begin() + 2);
    EXPECT_TRUE(rejects(close, {"where = [{ block = 1, face = \"jmin\", i = [2, 5] }]"}));
}

TEST(Connectivity, AFaceTakesOneCondition) {
    const Grid grid = straight_block(2, {4, 3, 1});
    auto boundaries = with_wall_on({jmin_between(0, 3), jmin_between(4, 2)});
    EXPECT_EQ(faces_of_boundary(closed_by(grid, boundaries), 3), 4);
    boundaries.push_back({"slot", "case.toml:20", {jmin_between(1, 2)}});
    EXPECT_TRUE(rejects([&] { closed_by(grid, boundaries); },
                        {"i = [2, 3]", "[boundary.body] (case.toml:9)", "[boundary.slot] (case.toml:20)"}));
}

TEST(Connectivity, RangesStayOnTheirBlock) {
    const auto closing = [](const FaceSelection& range) {
        return [=] { closed_by(straight_block(2, {4, 3, 1}), with_wall_on({range})); };
    };
    EXPECT_TRUE(rejects(closing(jmin_between(0, 5)), {"case.toml:9", "i = [1, 6] is outside", "i = [1, 5]"}));
    EXPECT_TRUE(rejects(closing(jmin_between(-1, 4)), {"i = [0, 5] is outside"}));
    EXPECT_TRUE(rejects(closing(jmin_between(2, 2)), {"holds no faces"}));
    EXPECT_TRUE(rejects(closing({1, {1, false}}), {"no block 2"}));
    EXPECT_TRUE(rejects(closing({0, {2, true}}), {"2D", "kmax"}));
}

TEST(Connectivity, APatchOnACutNeedsNoBoundaryAndTakesNone) {
    Grid grid = ring_block(2, {8, 3, 1});
    EXPECT_EQ(joined_faces(closed_by(grid, boundaries_named({"jmin", "jmax"}))), 6);
    auto boundaries = boundaries_named({"jmin", "jmax", "imin", "imax"});
    EXPECT_TRUE(rejects([&] { closed_by(grid, boundaries); }, {"case.toml:3", "lies on an interface"}));
    find_interfaces(grid);
    boundaries[2].wall = boundaries[3].wall = true;
    EXPECT_TRUE(rejects([&] { closed_by(grid, boundaries); }, {"declares that connection"}));
}

TEST(Connectivity, WallsBackToBackAreABaffle) {
    const Grid plate = c_grid(2, {32, 12, 1}, 0);
    std::vector<std::string> warnings;
    const ConnectedGrid grid = connect_grid(plate, with_wall_on({jmin_between(8, 24)}), {}, warnings);
    EXPECT_EQ(joined_faces(grid), 16);
    EXPECT_EQ(faces_of_boundary(grid, 3), 16);
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_NE(warnings[0].find("thin baffle"), std::string::npos);
    EXPECT_TRUE(rejects([&] { closed_by(plate, with_wall_on({jmin_between(8, 25)})); },
                        {"one side only", "i = [25, 26]"}));
}

TEST(Connectivity, APeriodicPairMustJoinSomething) {
    Grid grid = straight_block(2, {4, 3, 1});
    const auto walls = boundaries_named({"jmin", "jmax"});
    const PeriodicPair right{"x", "case.toml:30", {.shift = {1, 0, 0}}};
    const PeriodicPair wrong{"x", "case.toml:30", {.shift = {1.1, 0, 0}}};
    EXPECT_EQ(joined_faces(closed_by(grid, walls, {right})), 6);
    EXPECT_TRUE(
        rejects([&] { closed_by(grid, walls, {wrong}); }, {"case.toml:30", "[periodic.x] joins nothing"}));
    find_interfaces(grid, right.motion.inverse());
    EXPECT_EQ(joined_faces(closed_by(grid, walls, {right})), 6);
    EXPECT_TRUE(rejects([&] { closed_by(grid, walls, {wrong}); }, {"joins nothing"}));
}

TEST(Connectivity, TrustingTheBoundariesChangesNoConnection) {
    const Grid plate = c_grid(2, {32, 12, 1}, 0);
    const auto baffle = with_wall_on({jmin_between(8, 24)});
    std::vector<std::string> warnings;
    const ConnectedGrid trusted = connect_grid(plate, baffle, {}, warnings, BoundaryFaces::trusted);
    EXPECT_TRUE(warnings.empty());
    const ConnectedGrid checked = closed_by(plate, baffle);
    ASSERT_EQ(trusted.connections.size(), 2U);
    ASSERT_EQ(checked.connections.size(), 2U);
    for (int n = 0; n < 2; ++n) EXPECT_EQ(trusted.connections[n].from, checked.connections[n].from);
}

TEST(Connectivity, TrustedBoundariesAreNotRead) {
    Grid grid = straight_block(3, {1000, 1000, 1000});
    grid.vertices = [](int, const Box&) -> Vertices { throw std::logic_error("a coordinate was read"); };
    std::vector<std::string> warnings;
    const auto sides = boundaries_named({"imin", "imax", "jmin", "jmax", "kmin", "kmax"});
    EXPECT_EQ(connect_grid(grid, sides, {}, warnings, BoundaryFaces::trusted).boundaries.size(), 6U);
}

TEST(Connectivity, LargeFacesAreJoinedASlabAtATime) {
    Grid grid = straight_block(3, {400, 400, 2});
    std::int64_t most_read = 0;
    grid.vertices = [&, read = grid.vertices](int block, const Box& box) {
        most_read = std::max(most_read, box.cells());
        return read(block, box);
    };
    const PeriodicPair span{"z", "case.toml:30", {.shift = {0, 0, 1}}};
    const ConnectedGrid closed = closed_by(grid, boundaries_named({"imin", "imax", "jmin", "jmax"}), {span});
    ASSERT_EQ(closed.connections.size(), 2U);
    EXPECT_EQ(joined_faces(closed), 2 * 400 * 400);
    EXPECT_LT(most_read, 400 * 400);
    for (const Connection& connection : closed.connections) EXPECT_TRUE(ranges_coincide(closed, connection));
}

TEST(Connectivity, LargeFacesThatMatchOnlyNearTheirCornersAreNotJoinedBetween) {
    const Grid dented = mapped_block(3, {400, 400, 2}, [](const Vec3& u) {
        return u + Vec3{0, 0, u[2] * std::max(0.0, 0.1 - std::abs(u[1] - 0.7))};
    });
    const PeriodicPair span{"z", "case.toml:30", {.shift = {0, 0, 1}}};
    EXPECT_TRUE(rejects(
        [&] {
            closed_by(dented, boundaries_named({"imin", "imax", "jmin", "jmax"}), {span});
        },
        {"kmin", "no boundary"}));
}

TEST(Connectivity, OnlyTheSpanOfAPlanarGridMayGoUnnamed) {
    const auto sides = boundaries_named({"imin", "imax", "jmin", "jmax"});
    EXPECT_EQ(faces_of_boundary(closed_by(straight_block(3, {4, 3, 1}), sides), implied_symmetry), 24);
    EXPECT_TRUE(rejects([&] { closed_by(straight_block(3, {4, 3, 2}), sides); }, {"kmin", "no boundary"}));
    EXPECT_TRUE(rejects([&] { closed_by(bent_block(3, {4, 3, 1}), sides); }, {"kmin", "no boundary"}));
}

}  // namespace
}  // namespace vane::test
