#include "case/case.hpp"
#include "generated.hpp"

namespace vane {
namespace {

/// The example in docs/reference/generators.md.
Grid documented_bend(const std::vector<std::string>& settings = {}) {
    const std::string page = test::read_file(VANE_SOURCE_DIR "/docs/reference/generators.md"),
                      fence = "```toml\n";
    const std::size_t start = page.find(fence) + fence.size();
    const std::string example = page.substr(start, page.find("```", start) - start);
    const test::Scratch folder;
    return make_grid(load_case(folder.write("case.toml", example + "[reference]\nmach = 0.1"), settings));
}

Grid unit_patch(const std::string& more) {
    return documented_bend({"grid.patch={corners=[[0,0],[1,0],[1,1],[0,1]], cells=[8,4], " + more + "}"});
}

TEST(Patches, JoinInTheDocumentedExample) {
    const ConnectedGrid bend = test::close_by_names(documented_bend(), {"inlet", "outlet", "walls"});
    EXPECT_EQ(bend.cells(), 44 * 32);
    ASSERT_EQ(bend.connections.size(), 2U);
    EXPECT_EQ(bend.connections[0].from.faces(), 32);
}

TEST(Patches, FillABendWithConcentricCircles) {
    const Vertices x = test::vertices_of(documented_bend(), 1);
    for (const auto& [j, radius] : {std::pair{0, 2.0}, {1, 1.998}, {16, 1.5}, {32, 1.0}}) {
        for (int i = 0; i <= 20; ++i) {
            const Vec3 exact = radius * Vec3{std::sin(M_PI * i / 40), -std::cos(M_PI * i / 40), 0};
            EXPECT_LT(norm(x[{i, j, 0}] - exact), 1e-12) << i << ", " << j;
        }
    }
}

TEST(Patches, TakeAnArcTheLongWayRound) {
    const Curve curve = arc({1, 0, 0}, {0, -1, 0}, {0, 1, 0});
    EXPECT_NEAR(curve.length, 1.5 * M_PI, 1e-14);
    EXPECT_LT(norm(curve.at(2.0 / 3) - Vec3{-1, 0, 0}), 1e-14);
}

TEST(Patches, FollowASplineAndASidesOwnClustering) {
    const Vertices x =
        test::vertices_of(unit_patch("jmin.through=[[0.5,0.2]], j.first=0.1, imax.first=0.01"));
    EXPECT_LT(norm(x[{4, 0, 0}] - Vec3{0.5, 0.2, 0}), 1e-14);
    // Halfway along a span, a natural spline through three points has risen by 11/16.
    EXPECT_LT(norm(x[{2, 0, 0}] - Vec3{0.25, 0.2 * 11 / 16, 0}), 1e-14);
    EXPECT_LT(norm(x[{0, 1, 0}] - Vec3{0, 0.1, 0}), 1e-14);
    EXPECT_LT(norm(x[{8, 1, 0}] - Vec3{1, 0.01, 0}), 1e-14);
}

TEST(Patches, JoinWhenExtruded) {
    const Grid grid =
        documented_bend({"grid.span=3", "grid.span_cells=6", "grid.span_spacing=0.1", "grid.unit=cm"});
    const ConnectedGrid duct = test::close_by_names(grid, {"inlet", "outlet", "walls", "back", "front"});
    EXPECT_EQ(duct.cells(), 44 * 32 * 6);
    EXPECT_EQ(duct.connections.at(0).from.faces(), 32 * 6);
    EXPECT_LT(norm(test::vertices_of(grid)[{0, 0, 5}] - Vec3{-0.03, -0.02, 0.029}), 1e-14);

    const PeriodicPair span{.name = "span", .motion = {.shift = {0, 0, 0.03}}};
    EXPECT_EQ(test::close_by_names(grid, {"inlet", "outlet", "walls"}, {span}).connections.size(), 6U);
}

TEST(Patches, NameThePatchAtFault) {
    EXPECT_TRUE(test::rejects([] { unit_patch("jmin.arc=[0.5,0]"); }, {"patch 1", "in a line"}));
    EXPECT_TRUE(test::rejects([] { unit_patch("jmin.through=[[0,0]]"); }, {"patch 1", "twice"}));
    EXPECT_TRUE(test::rejects([] { unit_patch("i.first=2"); }, {"patch 1", "do not fit"}));
    EXPECT_TRUE(test::rejects([] { unit_patch("jmin.geometric=true"); }, {"patch 1", "one end"}));
}

}  // namespace
}  // namespace vane
