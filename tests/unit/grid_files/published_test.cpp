#include <set>

#include "checks.hpp"

namespace vane::test {
namespace {

/// Block counts and sizes are those of the reference data's README, or of the file's name.
struct PublishedGrid {
    std::string file;
    std::size_t blocks;
    std::string sizes;  ///< of the first blocks; empty where none are published
};

const std::vector<PublishedGrid> published_grids{
    {"5blocks.cgns.gz", 5, ""},
    {"5blocks-struc.cgns", 5, ""},
    {"sqnz_s.adf.cgns.gz", 12, ""},
    {"sqnz_s.hdf.cgns.gz", 12, ""},
    {"blottner.cgns", 5, ""},
    {"bump_str.cgns", 3, ""},
    {"self-looping-grid.cgns", 1, ""},
    {"717_wl_L2.cgns", 5, ""},
    {"block_4x2x3.cgns", 1, "4x2x3"},
    {"n0012_ogrid.cgns", 1, "245x2x129"},
    {"heat2d2blocks.cgns", 2, ""},
    {"heat2d2blocksv3.cgns", 2, ""},
    {"N4412_pc.cgns", 1, "2x257x81"},
    {"N4412_soln.cgns", 1, "2x257x81"},
    {"multi-ascii.xyz", 2, "8x12x12 8x12x12"},
    {"multi-bin.xyz", 2, "8x12x12 8x12x12"},
    {"multi-bin-C.xyz", 2, "8x12x12 8x12x12"},
    {"multi-bin-2D.xyz", 2, "11x17 11x17"},
    {"bluntfinxyz.bin", 1, "40x32x32"},
    {"uniformFlow.xyz", 10, ""},
    {"multiblockCylinder.xyz", 2, "33x2x41 33x2x41"},
    {"nak_a_fine_65.p3d", 2, ""},
    {"cyl_129x81.fmt", 1, "2x129x81"},
    {"step_grdgen.fmt", 2, ""},
    {"flatplate_clust2_4levelsdown_35x25.p2dfmt", 1, "35x25"},
    {"flatplate_clust2_4levelsdown_35x25.p3dfmt", 1, "2x35x25"},
    {"flatplate_clust2_3levelsdown_69x49.p2dfmt", 1, "69x49"},
    {"flatplate_clust2_3levelsdown_69x49.p3dfmt", 1, "2x69x49"},
    {"flatplate_clust2_2levelsdown_137x97.p2dfmt", 1, "137x97"},
    {"bump_5levelsdown_45x21.p2dfmt", 1, "45x21"},
    {"bump_4levelsdown_89x41.p2dfmt", 1, "89x41"},
    {"bump_4levelsdown_89x41.p3dfmt", 1, "2x89x41"},
    {"bump_3levelsdown_177x81.p2dfmt", 1, "177x81"},
    {"bump_3levelsdown_177x81.p3dfmt.gz", 1, "2x177x81"},
    {"bump_struct_89x41_vol.cgns", 1, "2x89x41"},
    {"bump_struct_177x81_vol.cgns", 1, "2x177x81"},
    {"bump_struct_353x161_vol.cgns", 1, "2x353x161"},
    {"n0012_113-33.p2dfmt", 1, "113x33"},
    {"n0012_113-33.p3dfmt", 1, "2x113x33"},
    {"n0012_225-65.p2dfmt", 1, "225x65"},
    {"backstep5_4levdn.p3dbin", 4, "2x33x33 2x13x33 2x49x57 2x17x57"},
    {"backstep5_3levdn.p3dbin", 4, "2x65x65 2x25x65 2x97x113 2x33x113"},
    {"case3half.struct.4.p2dfmt.gz", 4, "397x109 81x61 33x61 25x109"},
    {"case3.struct.4.p2dfmt.gz", 4, "793x217 161x121 65x121 49x217"},
    {"arn_3zone_129.p2dfmt", 3, "49x49 31x49 129x113"},
    {"arn_apr12split_half.p3dbin", 6, "2x97x97 2x61x97 2x65x225"},
    {"duct_quarter.p2dfmt", 1, "41x41"},
    {"duct_half.p2dfmt", 1, "81x81"},
    {"rae10.fmt", 1, "2x257x97"},
};

std::filesystem::path published(const std::string& name) {
    for (const char* folder : {"grid_formats", "tmr", "airfoils"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(reference_data(folder))) {
            if (entry.path().filename() == name) return entry.path();
        }
    }
    fail("{} is not in the reference data", name);
}

/// With the map of the same name, if any. The duct's maps are for a grid that is built from its file.
GridFile published_with_map(const std::string& name) {
    const std::filesystem::path path = published(name);
    const auto map = path.parent_path() /
                     (name.ends_with(".gz") ? path.stem() : path.filename()).replace_extension(".nmf");
    return {path, exists(map) && !name.starts_with("duct") ? map : ""};
}

std::int64_t unclaimed_faces(const Grid& grid) {
    std::int64_t faces = 0;
    for (const Block& block : grid.blocks) {
        for (int a = 0; a < grid.dimension; ++a) faces += 2 * block.box().cells() / block.cells[a];
    }
    for (const Connection& connection : grid.connections) faces -= connection.from.faces();
    for (const Patch& patch : grid.patches) faces -= patch.range.faces();
    return faces;
}

TEST(PublishedGrids, AreReadWithTheirSizesAndConnections) {
    SKIP_WITHOUT_REFERENCE_DATA();
    for (const PublishedGrid& wanted : published_grids) {
        SCOPED_TRACE(wanted.file);
        const Grid grid = read_grid(published_with_map(wanted.file));
        EXPECT_EQ(grid.blocks.size(), wanted.blocks);
        std::string sizes;
        for (const Block& block : grid.blocks) {
            for (int a = 0; a < grid.dimension; ++a)
                sizes += fmt::format("{}{}", block.cells[a] + 1, a + 1 < grid.dimension ? 'x' : ' ');
        }
        EXPECT_TRUE(wanted.sizes.empty() || sizes.starts_with(wanted.sizes + ' ')) << sizes;
        // Some were made in single precision.
        expect_connections_meet(grid, 1e-6);
        if (!grid.patches.empty()) {
            EXPECT_EQ(unclaimed_faces(grid), 0);
        }
        expect_same_vertices(read_grid({published(wanted.file)}, 0), grid);
    }
}

TEST(PublishedGrids, AgreeAcrossFormats) {
    SKIP_WITHOUT_REFERENCE_DATA();
    for (const auto& [one, other] : {std::pair{"sqnz_s.adf.cgns.gz", "sqnz_s.hdf.cgns.gz"},
                                     {"multi-bin.xyz", "multi-bin-C.xyz"},
                                     {"N4412_pc.cgns", "N4412_soln.cgns"}}) {
        expect_same_vertices(read_grid({published(one)}), read_grid({published(other)}));
    }
    EXPECT_EQ(read_grid({published("5blocks.cgns.gz")}).connections.size(), 22U);
    const Grid bump =
        read_grid({published("bump_struct_353x161_vol.cgns"), published("bump_2levelsdown_353x161.nmf")});
    EXPECT_EQ(bump.patches[0].name, "symmetry_y_strong");
    EXPECT_EQ(unclaimed_faces(bump), 0);
}

TEST(PublishedGrids, TheRestAreRefused) {
    SKIP_WITHOUT_REFERENCE_DATA();
    std::set<std::string> tested;
    for (const auto& [name, cause] : {std::pair{"oversetnasa2.cgns.gz", "overset grids"},
                                      {"circle-square-2d.cgns", "unstructured"},
                                      {"wing_surface.cgns", "surface grid"},
                                      {"connectivity-comments.ght_conn", "CGNS or Plot3D"}}) {
        EXPECT_TRUE(refused({published(name)}, {name, cause}));
        tested.insert(name);
    }
    for (const PublishedGrid& grid : published_grids) tested.insert(grid.file);
    for (const auto& entry : std::filesystem::recursive_directory_iterator(reference_data("grid_formats"))) {
        EXPECT_TRUE(entry.is_directory() || tested.contains(entry.path().filename())) << entry.path();
    }
}

}  // namespace
}  // namespace vane::test
