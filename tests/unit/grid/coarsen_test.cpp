#include "grid/coarsen.hpp"

#include <gtest/gtest.h>

#include "grid/interfaces.hpp"
#include "shapes.hpp"

namespace vane::test {
namespace {

ConnectedGrid closed_c_grid(int dimension, Ijk cells) {
    auto boundaries = boundaries_named({"imin", "imax", "jmax"});
    boundaries.push_back({"body", "", {{0, {1, false}, {std::array{cells[0] / 4, 3 * cells[0] / 4}}}}});
    if (dimension == 3) boundaries.push_back({"ends", "", {{0, {2, false}}, {0, {2, true}}}});
    return closed_by(c_grid(dimension, cells), boundaries);
}

TEST(Coarsen, TheLeastDivisibleFeatureSetsTheLimit) {
    EXPECT_EQ(coarsenings(closed_c_grid(2, {64, 32, 1})), 4);
    EXPECT_EQ(coarsenings(closed_c_grid(2, {64, 16, 1})), 3);  // two cells remain in j
    EXPECT_EQ(coarsenings(closed_c_grid(2, {48, 32, 1})), 2);  // the wake is 12 cells long
    EXPECT_EQ(coarsenings(closed_c_grid(2, {64, 31, 1})), 0);
    EXPECT_EQ(coarsenings(closed_c_grid(3, {64, 32, 4})), 1);
    auto boundaries = boundaries_named({"imin", "imax", "jmax"});
    boundaries.push_back({"lead", "", {{0, {1, false}, {std::array{0, 6}}}}});
    boundaries.push_back({"plate", "", {{0, {1, false}, {std::array{6, 16}}}}});
    EXPECT_EQ(coarsenings(closed_by(straight_block(2, {16, 16, 1}), boundaries)), 1);
}

TEST(Coarsen, GivesTheGridThatWasMadeCoarse) {
    for (const int dimension : {2, 3}) {
        const ConnectedGrid coarse = coarsen(coarsen(closed_c_grid(dimension, {64, 32, 8})));
        const ConnectedGrid direct = closed_c_grid(dimension, {16, 8, 2});
        ASSERT_EQ(coarse.blocks[0].cells, direct.blocks[0].cells);
        const Box box{{3, 1, 0}, direct.blocks[0].cells};
        EXPECT_EQ(coarse.vertices(0, box).points(), direct.vertices(0, box).points());
        EXPECT_EQ(coarse.connections[0].map, direct.connections[0].map);
        EXPECT_EQ(coarse.connections[0].from, direct.connections[0].from);
        EXPECT_EQ(coarse.boundaries[3].range, direct.boundaries[3].range);
        check_connections(coarse);
    }
}

}  // namespace
}  // namespace vane::test
