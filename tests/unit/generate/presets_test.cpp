#include "grid/generate/presets.hpp"

#include "generated.hpp"
#include "grid/generate/airfoil.hpp"

namespace vane {
namespace {

struct Preset {
    Shape shape;
    std::vector<Ijk> cells;
    std::vector<std::string> names;
    std::size_t interfaces = 0;
};

/// As docs/reference/generators.md states them.
std::vector<Preset> all_presets() {
    return {
        {make_shape(PlateDesign{}), {{136, 96, 1}}, {"inlet", "outlet", "top", "lead", "plate"}},
        {make_shape(ChannelDesign{}), {{64, 64, 1}}, {"inlet", "outlet", "bottom", "top"}},
        {make_shape(BumpDesign{}), {{176, 80, 1}}, {"inlet", "outlet", "top", "bump", "symmetry"}},
        {make_shape(StepDesign{}),
         {{216, 64, 1}, {128, 48, 1}},
         {"inlet", "outlet", "lead", "upstream", "face", "floor", "top"},
         1},
        {make_shape(AirfoilDesign{}, naca_section("0012")), {{224, 64, 1}}, {"airfoil", "farfield"}, 1},
        {make_shape(DiffuserDesign{}), {{96, 32, 32}}, {"inlet", "outlet", "floor", "top", "side", "flare"}},
    };
}

TEST(Presets, CloseWithTheirNamesAndCells) {
    for (const Preset& preset : all_presets()) {
        SCOPED_TRACE(::testing::PrintToString(preset.names));
        const Grid grid = sample(preset.shape, "test", 1, 1);
        std::vector<Ijk> cells;
        for (const Block& block : grid.blocks) cells.push_back(block.cells);
        EXPECT_EQ(cells, preset.cells);
        EXPECT_EQ(test::close_by_names(grid, preset.names).connections.size(), 2 * preset.interfaces);
        // Here the counts are rounded.
        test::close_by_names(sample(preset.shape, "test", 0.3, 1), preset.names);
    }
}

TEST(Presets, NestWhenRefined) {
    for (const Preset& preset : all_presets()) {
        const Vertices coarse = test::vertices_of(preset.shape, 0.25),
                       fine = test::vertices_of(preset.shape, 0.5);
        double gap = 0;
        for_each_cell(coarse.indices(), [&](const Ijk& v) {
            gap = std::max(gap, norm(coarse[v] - fine[{2 * v[0], 2 * v[1], 2 * v[2]}]));
        });
        EXPECT_EQ(gap, 0) << ::testing::PrintToString(preset.names);
    }
}

TEST(Presets, HaveTheStatedShapes) {
    const auto expect_at = [](const Vertices& x, const Ijk& vertex, const Vec3& place) {
        EXPECT_LT(norm(x[vertex] - place), 1e-12) << ::testing::PrintToString(vertex);
    };
    const Vertices plate = test::vertices_of(make_shape(PlateDesign{}));
    expect_at(plate, {23, 1, 0}, {-0.002, 2e-6, 0});
    expect_at(plate, {25, 1, 0}, {0.002, 2e-6, 0});
    expect_at(plate, {136, 96, 0}, {2, 1, 0});
    expect_at(test::vertices_of(make_shape(StepDesign{})), {88, 1, 0}, {0, 1.00066, 0});
    const Vertices diffuser = test::vertices_of(make_shape(DiffuserDesign{}));
    expect_at(diffuser, {0, 1, 1}, {-5, 0.002, 0.003});
    expect_at(diffuser, {40, 32, 32}, {7.5, 2.5, 3.665});

    const Vertices bump = test::vertices_of(make_shape(BumpDesign{}));
    for (int i = 0; i <= 176; ++i) {
        const double x = bump[{i, 0, 0}][0];
        const double y = x > 0.3 && x < 1.2 ? 0.05 * std::pow(std::sin(M_PI * x / 0.9 - M_PI / 3), 4) : 0;
        expect_at(bump, {i, 0, 0}, {x, y, 0});
    }
}

TEST(Presets, RefuseAnAbsurdRefinement) {
    EXPECT_TRUE(test::rejects([] { sample(make_shape(ChannelDesign{}), "test", 1e30, 1); }, {"memory"}));
}

}  // namespace
}  // namespace vane
