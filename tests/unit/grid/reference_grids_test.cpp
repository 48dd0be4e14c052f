#include <gtest/gtest.h>

#include <set>

#include "grid/coarsen.hpp"
#include "grid/face_ranges.hpp"
#include "grid/files/read.hpp"
#include "grid/interfaces.hpp"
#include "grid/planar.hpp"
#include "partition_checks.hpp"
#include "shapes.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

Grid reference_grid(const std::string& file, const std::string& map = "") {
    return read_grid({reference_data(file), map.empty() ? std::filesystem::path{} : reference_data(map)});
}

/// Whether every face that `declared` joins is joined in `found` by the same map.
bool finds_all_declared(const Grid& found, const Grid& declared) {
    return std::all_of(declared.connections.begin(), declared.connections.end(),
                       [&](const Connection& wanted) {
                           std::vector<FaceRange> missing{wanted.from};
                           for (const Connection& connection : found.connections) {
                               if (connection.to.block == wanted.to.block && connection.map == wanted.map)
                                   remove_faces(missing, connection.from);
                           }
                           return missing.empty();
                       });
}

TEST(ReferenceGrids, TheCoordinatesGiveTheConnectionsThatTheFilesDeclare) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const std::vector<std::array<std::string, 2>> files{
        {"tmr/naca0012/grids/n0012_225-65.p2dfmt", "tmr/naca0012/grids/n0012_225-65.nmf"},
        {"tmr/backstep/grids/backstep5_3levdn.p3dbin", "tmr/backstep/grids/backstep5_3levdn.nmf"},
        {"grid_formats/cgns/5blocks.cgns.gz"},
        {"grid_formats/cgns/717_wl_L2.cgns"},
        {"grid_formats/cgns/N4412_pc.cgns"},
        {"grid_formats/cgns/n0012_ogrid.cgns"},
        {"grid_formats/cgns/sqnz_s.hdf.cgns.gz"}};
    for (const auto& [file, map] : files) {
        const Grid declared = reference_grid(file, map);
        ASSERT_GT(joined_faces(declared), 0) << file;
        check_connections(declared);
        Grid found = declared;
        found.connections.clear();
        find_interfaces(found);
        EXPECT_TRUE(finds_all_declared(found, declared)) << file;
        EXPECT_EQ(joined_faces(found), joined_faces(declared)) << file;
    }
}

TEST(ReferenceGrids, TheNacaWakeStaysTogether) {
    SKIP_WITHOUT_REFERENCE_DATA();
    Grid grid = reference_grid("tmr/naca0012/grids/n0012_225-65.p2dfmt");
    find_interfaces(grid);
    for (const int ranks : {2, 3, 8}) {
        const std::vector<Part> parts = partition(grid, ranks, 8);
        EXPECT_LE(checked_imbalance(grid, parts, ranks), 0.1);
        EXPECT_TRUE(wake_is_together(grid, parts, 48, 32)) << ranks;
    }
}

TEST(ReferenceGrids, TheStepFlattensIntoThePlaneOfXAndZ) {
    SKIP_WITHOUT_REFERENCE_DATA();
    const Grid grid = reference_grid("tmr/backstep/grids/backstep5_3levdn.p3dbin",
                                     "tmr/backstep/grids/backstep5_3levdn.nmf");
    std::set<std::string> names;
    for (const Patch& patch : grid.patches) names.insert(patch.name);
    const std::optional<Flattened> flat =
        flatten(closed_by(grid, boundaries_named({names.begin(), names.end()})), [](int) { return true; });
    ASSERT_TRUE(flat);
    EXPECT_EQ(flat->plane.axes, (Ijk{2, 0, 1}));
    EXPECT_EQ(flat->grid.blocks[2].cells, (Ijk{96, 112, 1}));
    ASSERT_GT(coarsenings(flat->grid), 0);
    check_connections(coarsen(flat->grid));
}

}  // namespace
}  // namespace vane::test
