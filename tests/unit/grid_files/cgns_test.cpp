#include <cgns_io.h>
#include <cgnslib.h>

#include <numbers>

#include "checks.hpp"

namespace vane::test {
namespace {

void cgns_ok(int status) {
    if (status != CG_OK) fail("CGNS: {}", cg_get_error());
}

/// Files made with the CGNS library, in ADF and in HDF5.
class CgnsFile : public ::testing::TestWithParam<int> {
protected:
    using Indices = std::vector<cgsize_t>;

    void begin(const std::string& name = "grid.cgns", int cell_dimension = 3, int space_dimension = 3) {
        path = folder / name;
        cgns_ok(cg_set_file_type(GetParam()));
        cgns_ok(cg_open(path.c_str(), CG_MODE_WRITE, &file));
        cgns_ok(cg_base_write(file, "Base", cell_dimension, space_dimension, &index));
    }

    void bare_zone(const char* name, const Indices& sizes) {
        cgns_ok(cg_zone_write(file, 1, name, sizes.data(), CGNS_ENUMV(Structured), &zone));
    }

    /// One zone of 5x4x3 vertices.
    void add_zone(const char* name, const std::function<Vec3(int, const Ijk&)>& place,
                  CGNS_ENUMT(DataType_t) type = CGNS_ENUMV(RealDouble), int rind = 0) {
        bare_zone(name, {5, 4, 3, 4, 3, 2, 0, 0, 0});
        cgns_ok(cg_grid_write(file, 1, zone, "GridCoordinates", &index));
        cgns_ok(cg_goto(file, 1, "Zone_t", zone, "GridCoordinates_t", 1, "end"));
        if (rind > 0) cgns_ok(cg_rind_write(std::array{rind, 0, 0, rind, rind, rind}.data()));
        const Box stored{{-rind, 0, -rind}, {5, 4 + rind, 3 + rind}};
        const Indices sizes{stored.size(0), stored.size(1), stored.size(2)};
        for (int a = 0; a < 3; ++a) {
            std::vector<double> values;
            for_each_cell(stored, [&](const Ijk& v) { values.push_back(place(zone - 1, v)[a]); });
            const std::vector<float> singles(values.begin(), values.end());
            cgns_ok(cg_array_write(
                fmt::format("Coordinate{}", "XYZ"[a]).c_str(), type, 3, sizes.data(),
                type == CGNS_ENUMV(RealDouble) ? static_cast<const void*>(values.data()) : singles.data()));
        }
    }

    /// A node that the mid-level library would not write.
    void raw_node(const std::string& parent, const char* name, const char* label, const char* type,
                  const Indices& shape, const void* data) {
        int io = 0;
        double id = 0;
        cgns_ok(cg_get_cgio(file, &io));
        cgns_ok(cg_root_id(file, &id));
        cgns_ok(cgio_get_node_id(io, id, parent.c_str(), &id));
        cgns_ok(cgio_new_node(io, id, name, label, type, static_cast<int>(shape.size()), shape.data(), data,
                              &id));
    }

    void add_condition(const char* name, CGNS_ENUMT(PointSetType_t) set, const Indices& points,
                       const std::string& location = "Vertex",
                       CGNS_ENUMT(BCType_t) type = CGNS_ENUMV(BCWall)) {
        cgns_ok(cg_boco_write(file, 1, zone, name, type, set, static_cast<cgsize_t>(points.size() / 3),
                              points.data(), &index));
        raw_node(fmt::format("/Base/zone/ZoneBC/{}", name), "GridLocation", "GridLocation_t", "C1",
                 {static_cast<cgsize_t>(location.size())}, location.data());
    }

    void join(const char* donor, const Indices& from, const Indices& to, Ijk transform = {1, 2, 3}) {
        cgns_ok(cg_1to1_write(file, 1, zone, fmt::format("join {}", ++joins).c_str(), donor, from.data(),
                              to.data(), transform.data(), &index));
    }

    void set_units(CGNS_ENUMT(LengthUnits_t) length, CGNS_ENUMT(AngleUnits_t) angle, int of_zone = 0) const {
        cgns_ok(of_zone == 0 ? cg_goto(file, 1, "end") : cg_goto(file, 1, "Zone_t", of_zone, "end"));
        cgns_ok(cg_units_write(CGNS_ENUMV(Kilogram), length, CGNS_ENUMV(Second), CGNS_ENUMV(Kelvin), angle));
    }

    void link_coordinates(const char* to_file, const char* to_node) {
        bare_zone("zone", {5, 4, 3, 4, 3, 2, 0, 0, 0});
        cgns_ok(cg_goto(file, 1, "Zone_t", zone, "end"));
        cgns_ok(cg_link_write("GridCoordinates", to_file, to_node));
    }

    GridFile end() const {
        cgns_ok(cg_close(file));
        return {path};
    }

    static Vec3 in_a_row(int block, const Ijk& v) { return {4.0 * block + v[0], 1.0 * v[1], 1.0 * v[2]}; }

    Scratch folder;
    std::filesystem::path path;
    int file = 0;
    int zone = 0;
    int index = 0;
    int joins = 0;
    const Grid one_block = formula_grid(3, {{4, 3, 2}}, telltale);
};

INSTANTIATE_TEST_SUITE_P(Containers, CgnsFile, ::testing::Values(CG_FILE_ADF, CG_FILE_HDF5),
                         [](const auto& container) {
                             return container.param == CG_FILE_ADF ? "Adf" : "Hdf5";
                         });

TEST_P(CgnsFile, KeepsZonesInFileOrderAndSkipsRind) {
    begin();
    add_zone("wake", telltale, CGNS_ENUMV(RealSingle));
    add_zone("airfoil", telltale, CGNS_ENUMV(RealDouble), 2);
    end();
    for (const Grid& grid : {read_grid({path}), read_grid({path}, 0), read_grid({gzip_copy(path)}, 0)}) {
        expect_same_vertices(grid, formula_grid(3, {{4, 3, 2}, {4, 3, 2}}, telltale));
        EXPECT_EQ(grid.blocks[0].name, "wake");
    }
}

TEST_P(CgnsFile, TakesTheNearestUnitsUnlessOverridden) {
    begin();
    add_zone("zone", telltale);
    set_units(CGNS_ENUMV(Millimeter), CGNS_ENUMV(Radian));
    expect_same_vertices(read_grid(end()), one_block, 0.001);
    begin();
    add_zone("zone", telltale);
    set_units(CGNS_ENUMV(Millimeter), CGNS_ENUMV(Radian));
    set_units(CGNS_ENUMV(Inch), CGNS_ENUMV(Radian), zone);
    expect_same_vertices(read_grid(end()), one_block, 0.0254);
    expect_same_vertices(read_grid({path, {}, 2.0}), one_block, 2);
}

TEST_P(CgnsFile, FollowsLinksAndNamesBrokenOnes) {
    begin("points.cgns");
    add_zone("zone", telltale);
    end();
    const auto linked = [&](const char* to_file, const char* to_node) {
        begin();
        link_coordinates(to_file, to_node);
        return end();
    };
    expect_same_vertices(read_grid(linked("points.cgns", "/Base/zone/GridCoordinates"), 0), one_block);
    expect_same_vertices(read_grid({gzip_copy(path)}), one_block);
    EXPECT_TRUE(refused(linked("gone.cgns", "/Base/zone/GridCoordinates"), {"broken link", "gone.cgns"}));
    EXPECT_TRUE(refused(linked("points.cgns", "/Base/other"), {"broken link", "no node /Base/other"}));
    EXPECT_TRUE(refused(linked("", "/Base/zone/GridCoordinates"), {"loop"}));
}

TEST_P(CgnsFile, ReadsAConditionHoweverItIsLocated) {
    begin();
    add_zone("zone", telltale);
    add_condition("backwards", CGNS_ENUMV(PointRange), {4, 4, 3, 2, 4, 2}, "Vertex",
                  CGNS_ENUMV(FamilySpecified));
    cgns_ok(cg_goto(file, 1, "Zone_t", 1, "ZoneBC_t", 1, "BC_t", 1, "end"));
    cgns_ok(cg_famname_write("lid"));
    cgns_ok(cg_family_write(file, 1, "lid", &index));
    cgns_ok(cg_fambc_write(file, 1, 1, "FamilyBC", CGNS_ENUMV(BCWallViscous), &index));
    add_condition("list", CGNS_ENUMV(PointList), {3, 4, 2, 2, 4, 2, 4, 4, 2, 4, 4, 3, 3, 4, 3, 2, 4, 3});
    add_condition("faces", CGNS_ENUMV(PointRange), {2, 4, 2, 3, 4, 2}, "JFaceCenter");
    add_condition("cells", CGNS_ENUMV(PointRange), {2, 3, 2, 3, 3, 2}, "JFaceCenter");
    add_condition("any faces", CGNS_ENUMV(PointList), {2, 4, 2, 3, 4, 2}, "FaceCenter");
    add_condition("edge", CGNS_ENUMV(PointRange), {1, 1, 1, 5, 1, 1});
    const Grid grid = read_grid(end());
    ASSERT_EQ(grid.patches.size(), 5U);
    for (const Patch& patch : grid.patches) {
        EXPECT_EQ(patch.range.describe(3), "block 1, jmax, i = [2, 4], k = [2, 3]") << patch.name;
        EXPECT_EQ(patch.family, patch.name == "backwards" ? "lid" : "");
        EXPECT_EQ(patch.type, patch.name == "backwards" ? "BCWallViscous" : "BCWall");
    }
}

TEST_P(CgnsFile, RefusesConditionsThatAreNotRectanglesOnAFace) {
    const auto with = [&](CGNS_ENUMT(PointSetType_t) set, const Indices& points) {
        begin();
        add_zone("zone", telltale);
        add_condition("lid", set, points);
        return end();
    };
    EXPECT_TRUE(
        refused(with(CGNS_ENUMV(PointRange), {1, 1, 1, 6, 4, 1}), {"ZoneBC/lid", "i = [1, 6] is outside"}));
    EXPECT_TRUE(refused(with(CGNS_ENUMV(PointRange), {1, 1, 2, 5, 4, 2}), {"not on a face"}));
    EXPECT_TRUE(refused(with(CGNS_ENUMV(PointList), {1, 1, 1, 2, 1, 1, 2, 2, 1}), {"rectangle"}));
}

TEST_P(CgnsFile, ListsAConnectionOnceEachWayWhateverItsTransform) {
    for (const bool twice : {false, true}) {
        begin();
        add_zone("left", in_a_row);
        join("Base/right", {5, 1, 1, 5, 4, 3}, {1, 1, 1, 1, 4, 3}, {-1, 2, 3});
        add_zone("right", [](int block, const Ijk& v) { return in_a_row(block, {v[0], 3 - v[1], v[2]}); });
        if (twice) join("left", {1, 1, 1, 1, 4, 3}, {5, 4, 1, 5, 1, 3}, {1, -2, 3});
        const Grid grid = read_grid(end());
        EXPECT_EQ(grid.connections.size(), 2U);
        expect_connections_meet(grid, 0);
    }
}

TEST_P(CgnsFile, TakesAGeneralConnectionOnlyIfOneToOne) {
    const auto with = [&](CGNS_ENUMT(GridConnectivityType_t) type) {
        begin();
        add_zone("right", [](int, const Ijk& v) { return in_a_row(1, v); });
        add_zone("left", [](int, const Ijk& v) { return in_a_row(0, v); });
        const Indices donor{1, 1, 1, 1, 2, 1, 1, 1, 2, 1, 2, 2};
        cgns_ok(cg_conn_write(file, 1, zone, "join", CGNS_ENUMV(Vertex), type, CGNS_ENUMV(PointRange), 2,
                              Indices{5, 1, 1, 5, 2, 2}.data(), "right", CGNS_ENUMV(Structured),
                              CGNS_ENUMV(PointListDonor), CGNS_ENUMV(Integer), 4, donor.data(), &index));
        return end();
    };
    const Grid grid = read_grid(with(CGNS_ENUMV(Abutting1to1)));
    EXPECT_EQ(grid.connections.size(), 2U);
    expect_connections_meet(grid, 0);
    EXPECT_TRUE(refused(with(CGNS_ENUMV(Abutting)), {"Abutting", "only one-to-one"}));
    EXPECT_TRUE(refused(with(CGNS_ENUMV(Overset)), {"overset"}));
}

TEST_P(CgnsFile, SettlesPeriodicSignsAndUnitsByTheCoordinates) {
    // A sector of 20 degrees about the line y = 0.1, z = 0, and 2.8 long in x.
    const double step = 10 * std::numbers::pi / 180;
    const auto sector = [&](int, const Ijk& v) {
        return Vec3{0.7 * v[0], 0.1 + (1 + v[1]) * std::cos(step * v[2]), (1 + v[1]) * std::sin(step * v[2])};
    };
    const auto with = [&](float angle, CGNS_ENUMT(AngleUnits_t) unit, float length) {
        using Triple = std::array<float, 3>;
        begin();
        add_zone("zone", sector);
        set_units(CGNS_ENUMV(Foot), unit);
        join("zone", {1, 1, 1, 5, 4, 1}, {1, 1, 3, 5, 4, 3});
        cgns_ok(cg_1to1_periodic_write(file, 1, 1, index, Triple{0, 0.1F, 0}.data(), Triple{angle}.data(),
                                       Triple{}.data()));
        join("zone", {1, 1, 1, 1, 4, 3}, {5, 1, 1, 5, 4, 3});
        join("zone", {5, 1, 1, 5, 4, 3}, {1, 1, 1, 1, 4, 3});
        for (const int number : {2, 3}) {
            cgns_ok(cg_1to1_periodic_write(file, 1, 1, number, Triple{}.data(), Triple{}.data(),
                                           Triple{length}.data()));
        }
        return end();
    };
    for (const float angle : {20.0F, -20.0F, static_cast<float>(2 * step), static_cast<float>(-2 * step)}) {
        for (const CGNS_ENUMT(AngleUnits_t) unit : {CGNS_ENUMV(Degree), CGNS_ENUMV(Radian)}) {
            const Grid grid = read_grid(with(angle, unit, angle > 0 ? 2.8F : -2.8F));
            ASSERT_EQ(grid.connections.size(), 4U);
            expect_connections_meet(grid, 1e-14);
            EXPECT_TRUE(grid.connections[0].motion.rotates());
            EXPECT_FALSE(grid.connections[2].motion.rotates());
        }
    }
    EXPECT_TRUE(refused(with(25, CGNS_ENUMV(Degree), 2.8F), {"apart after the periodic motion"}));
}

TEST_P(CgnsFile, RefusesConnectionsThatLeadNowhere) {
    const auto with = [&](const char* donor) {
        begin();
        add_zone("zone", in_a_row);
        join(donor, {1, 1, 1, 1, 4, 3}, {5, 1, 1, 5, 4, 3});
        return end();
    };
    EXPECT_TRUE(refused(with("other"), {"no donor zone 'other'"}));
    EXPECT_TRUE(refused(with("zone"), {"4 m apart", "not marked periodic"}));
}

TEST_P(CgnsFile, ReadsASheetOnlyIfItsZIsConstant) {
    const auto with = [&](double last_z) {
        begin("grid.cgns", 2, 3);
        bare_zone("zone", {2, 2, 1, 1, 0, 0});
        const double coordinates[3][4] = {{0, 1, 0, 1}, {0, 0, 1, 1}, {5, 5, 5, last_z}};
        for (int a = 0; a < 3; ++a) {
            cgns_ok(cg_coord_write(file, 1, 1, CGNS_ENUMV(RealDouble),
                                   fmt::format("Coordinate{}", "XYZ"[a]).c_str(), coordinates[a], &index));
        }
        return end();
    };
    expect_same_vertices(read_grid(with(5), 0), formula_grid(2, {{1, 1, 1}}, in_a_row));
    EXPECT_TRUE(refused(with(6), {"surface grid"}));
}

TEST_P(CgnsFile, RefusesZonesThatItCannotUse) {
    begin();
    EXPECT_TRUE(refused(end(), {"no CGNS base with zones"}));
    begin();
    cgns_ok(cg_zone_write(file, 1, "zone", Indices{8, 1, 0}.data(), CGNS_ENUMV(Unstructured), &zone));
    EXPECT_TRUE(refused(end(), {"/Base/zone", "unstructured"}));
    begin();
    add_zone("zone", [](int, const Ijk& v) { return Vec3{0, 0, v == Ijk{4, 0, 1} ? std::nan("") : 0}; });
    EXPECT_TRUE(refused(end(), {"vertex (5, 1, 2)", "not finite"}));
    begin();
    add_zone("zone", telltale);
    bare_zone("boast", {1000, 1000, 1000, 999, 999, 999, 0, 0, 0});
    cgns_ok(cg_goto(file, 1, "Zone_t", zone, "end"));
    cgns_ok(cg_link_write("GridCoordinates", "", "/Base/zone/GridCoordinates"));
    EXPECT_TRUE(refused(end(), {"holds 5x4x3", "claims 1000x1000x1000"}));
}

TEST_P(CgnsFile, RefusesATruncatedFileWithoutPrinting) {
    begin();
    add_zone("zone", telltale);
    const std::string whole = read_file(end().path);
    std::mt19937 random(3);
    for (int trial = 0; trial < 20; ++trial) {
        // ADF pads a file to a multiple of 4096 bytes, and the padding is not needed.
        const auto cut =
            folder.write("cut.cgns", whole.substr(0, draw(random, 1, static_cast<int>(whole.size()) - 4096)));
        ::testing::internal::CaptureStdout();
        ::testing::internal::CaptureStderr();
        const auto result = refused({cut}, {"cut.cgns", "truncated"});
        EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
        EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
        EXPECT_TRUE(result);
    }
}

}  // namespace
}  // namespace vane::test
