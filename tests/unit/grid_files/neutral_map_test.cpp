#include "checks.hpp"

namespace vane::test {
namespace {

/// Two blocks side by side. The second is turned so that its j runs along x and its i against y.
class NeutralMap : public ::testing::Test {
protected:
    GridFile with_map(int dimension, const std::string& map) const {
        const auto place = [&](int block, const Ijk& v) {
            const double a = v[dimension - 2];
            const double b = v[dimension - 1];
            const double span = v[0];
            return block == 0 ? Vec3{a, b, span} : Vec3{4 + b, 2 - a, span};
        };
        const auto cells =
            dimension == 2 ? std::vector<Ijk>{{4, 2, 1}, {2, 3, 1}} : std::vector<Ijk>{{1, 4, 2}, {1, 2, 3}};
        write_grid(formula_grid(dimension, cells, place), folder_ / "grid.xyz");
        return {folder_ / "grid.xyz", folder_.write("grid.nmf", map)};
    }

    GridFile with_rows(int dimension, const std::string& rows) const {
        return with_map(dimension, "# comment \\\r\n 2 \\\r\n \\\r\n1 2 5 3 \\\r\n1 2 3 4\r\n" + rows);
    }

private:
    Scratch folder_;
};

TEST_F(NeutralMap, AppliesToThe3DLayoutAndToIts2DPlane) {
    for (const int dimension : {2, 3}) {
        const Grid grid = read_grid(with_rows(dimension,
                                              "'lower wall' 1 1 1 2 5 2 \\\n"
                                              "span 2 4 1 3 1 4  # far side\n"
                                              "ONE_TO_ONE 1 6 1 3 1 2  2 1 1 2 3 1 TRUE\n"
                                              "'one-to-one' 2 1 1 2 1 3  1 6 3 1 1 2 true"));
        ASSERT_EQ(grid.connections.size(), 2U);
        expect_connections_meet(grid, 0);
        ASSERT_EQ(grid.patches.size(), 2U);
        EXPECT_EQ(grid.patches[0].name, "lower wall");
        EXPECT_EQ(grid.patches[0].type, "lower wall");
        EXPECT_EQ(grid.patches[0].range.describe(dimension),
                  dimension == 2 ? "block 1, jmin, i = [2, 5]" : "block 1, kmin, i = [1, 2], j = [2, 5]");
        EXPECT_EQ(grid.patches[1].range.faces(), dimension == 2 ? 0 : 6);
    }
}

TEST_F(NeutralMap, SplitsAWindowThatFoldsOntoItself) {
    const Grid grid = read_grid(with_rows(2, "one-to-one 1 1 1 2 1 5  1 1 1 2 5 1 false"));
    ASSERT_EQ(grid.connections.size(), 2U);
    EXPECT_EQ(grid.connections[0].from.describe(2), "block 1, jmin, i = [1, 3]");
    EXPECT_EQ(grid.connections[0].to.describe(2), "block 1, jmin, i = [3, 5]");
}

TEST_F(NeutralMap, NamesTheLineAndTheFault) {
    EXPECT_TRUE(
        refused(with_rows(2, "wall 1 1 1 2 1 6"), {"grid.nmf, line 6", "i = [1, 6] is outside block 1"}));
    EXPECT_TRUE(refused(with_rows(3, "wall 3 1 1 2 1 5"), {"no block 3"}));
    EXPECT_TRUE(refused(with_rows(3, "wall 1 7 1 2 1 5"), {"no face 7"}));
    EXPECT_TRUE(refused(with_rows(3, "wall 1 1 1 2 1"), {"found 6 words"}));
    EXPECT_TRUE(refused(with_rows(3, "wall 1 1 1 2 1 4.5"), {"'4.5'"}));
    EXPECT_TRUE(refused(with_rows(3, "'wall 1 1 1 2 1 5"), {"quote"}));
    EXPECT_TRUE(refused(with_rows(3, "one-to-one 1 6 1 3 1 2  2 1 1 2 3 1 false"), {"swap = false"}));
    EXPECT_TRUE(refused(with_rows(3, "one-to-one 1 6 1 3 1 2  2 1 1 2 2 1 true"), {"differ in size"}));
    EXPECT_TRUE(
        refused(with_rows(2, "one-to-one 1 6 1 3 1 2 2 1 1 2 3 1 t\none-to-one 1 6 1 3 1 2 2 2 1 2 3 1 t"),
                {"line 7", "already joined"}));
    EXPECT_TRUE(refused(with_rows(3, ""), {"truncated"}));
    EXPECT_TRUE(refused(with_map(3, "1\n1 2 5 3\n"), {"has 1 blocks", "has 2"}));
    EXPECT_TRUE(refused(with_map(2, "2\n1 2 5 3\n2 2 9 4\nwall 1 1 1 2 1 5"), {"line 3", "2x9x4", "3x4"}));
}

}  // namespace
}  // namespace vane::test
