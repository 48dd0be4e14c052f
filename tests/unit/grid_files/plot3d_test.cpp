#include "checks.hpp"

namespace vane::test {
namespace {

struct Plot3dEncoding {
    int real = 8;  ///< bytes; 0 for text
    bool swapped = false;
    int marker = 0;
    bool counted = true;
    bool iblank = false;
    bool record_per_array = false;
};

/// An encoder that shares nothing with the reader or with write_grid.
std::string encode_plot3d(const Grid& grid, const Plot3dEncoding& how) {
    std::string file;
    std::string record;
    const auto bytes = [&](auto number) {
        std::string raw(reinterpret_cast<const char*>(&number), sizeof number);
        if (how.swapped) std::reverse(raw.begin(), raw.end());
        return raw;
    };
    const auto put = [&](auto number) {
        record += how.real == 0 ? fmt::format(" {}", number) : bytes(number);
    };
    const auto end_record = [&] {
        std::string marker;
        if (how.marker == 4) marker = bytes(static_cast<std::int32_t>(record.size()));
        if (how.marker == 8) marker = bytes(static_cast<std::int64_t>(record.size()));
        if (!record.empty()) file += marker + record + (how.real == 0 ? "\n" : marker);
        record.clear();
    };
    if (how.counted) put(static_cast<int>(grid.blocks.size()));
    end_record();
    for (const Block& block : grid.blocks) {
        for (int a = 0; a < grid.dimension; ++a) put(block.cells[a] + 1);
    }
    end_record();
    for (int b = 0; b < std::ssize(grid.blocks); ++b) {
        const Vertices x = grid.vertices(b, grid.blocks[b].box());
        for (int a = 0; a < grid.dimension; ++a) {
            for (const Vec3& point : x.points())
                how.real == 4 ? put(static_cast<float>(point[a])) : put(point[a]);
            if (how.record_per_array) end_record();
        }
        for (std::size_t n = 0; how.iblank && n < x.points().size(); ++n) put(1);
        end_record();
    }
    return file;
}

/// Visits every encoding, in 2D and 3D, with a grid of seeded sizes.
void for_each_encoding(const std::function<void(const Grid&, const Plot3dEncoding&, std::mt19937&)>& visit) {
    std::mt19937 random(7);
    for (const int real : {0, 4, 8}) {
        for (const int marker : {0, 4, 8}) {
            for (int choices = 0; choices < 32 && (real > 0 || marker == 0); ++choices) {
                const auto chosen = [&](int bit) { return (choices >> bit & 1) != 0; };
                const Plot3dEncoding how{real, chosen(0), marker, chosen(1), chosen(2), chosen(3)};
                const int dimension = chosen(4) ? 3 : 2;
                std::vector<Ijk> cells(how.counted ? draw(random, 1, 4) : 1);
                for (Ijk& size : cells)
                    size = {draw(random, 1, 12), draw(random, 1, 9), dimension == 3 ? draw(random, 1, 5) : 1};
                SCOPED_TRACE(fmt::format("real {}, marker {}, choices {:05b}", real, marker, choices));
                visit(formula_grid(dimension, cells, telltale), how, random);
            }
        }
    }
}

TEST(Plot3d, ReadsEveryEncodingHeldStreamedAndGzipped) {
    const Scratch folder;
    for_each_encoding([&](const Grid& grid, const Plot3dEncoding& how, std::mt19937&) {
        const auto path = folder.write("grid", encode_plot3d(grid, how));
        expect_same_vertices(read_grid({path}), grid);
        expect_same_vertices(read_grid({gzip_copy(path), {}, 0.0254}, 0), grid, 0.0254);
    });
}

TEST(Plot3d, RefusesEveryEncodingWhenCutShort) {
    const Scratch folder;
    for_each_encoding([&](const Grid& grid, Plot3dEncoding how, std::mt19937& random) {
        // Some cuts leave a whole file of another kind, which no reader can tell: at the start of iblank,
        // inside the last number of a text, and where a file without markers has the length of a narrower
        // one.
        how.iblank = how.iblank && how.marker > 0 && !how.record_per_array;
        const std::string whole = encode_plot3d(grid, how);
        const int last = static_cast<int>(how.real == 0 ? whole.rfind(' ') : whole.size() - 1);
        for (int trial = 0; trial < 5; ++trial) {
            int length = draw(random, 1, last);
            if (how.real > 0 && how.marker == 0) length |= 1;
            EXPECT_TRUE(refused({folder.write("cut", whole.substr(0, length))}, {"cut", "truncated"}))
                << length;
        }
    });
}

TEST(Plot3d, StreamsAGridOfManyPagesAndLongRows) {
    const Scratch folder;
    const Grid grid = formula_grid(3, {{600, 7, 3}, {1, 1100, 2}}, telltale);
    for (const int real : {0, 8}) {
        expect_same_vertices(read_grid({folder.write("grid", encode_plot3d(grid, {real}))}, 0), grid);
    }
}

TEST(Plot3d, ReadsFortranText) {
    const Scratch folder;
    const auto path =
        folder.write("grid", "\xef\xbb\xbf 1\r\n2*2\r\n0., +1.5D0,0.0-100 ,15d-1\r\n2*-.5, 2*2.5E+00");
    const std::vector<Vec3> wanted{{0, -0.5, 0}, {1.5, -0.5, 0}, {0, 2.5, 0}, {1.5, 2.5, 0}};
    for (const int held : {0, 100}) {
        const Grid grid = read_grid({path}, held);
        EXPECT_TRUE(grid.vertices(0, grid.blocks[0].box()).points() == wanted);
    }
}

TEST(Plot3d, BlocksOneVertexThickAre2DOnlyInAPlaneOfConstantZ) {
    const Scratch folder;
    const Grid square = formula_grid(2, {{1, 1, 1}}, [](int, const Ijk& v) {
        return Vec3{1.0 * v[0], 1.0 * v[1], 0};
    });
    for (const char* header : {"1\n2 2 1\n", "1\n1 2 2\n", "1 2 2\n"}) {
        expect_same_vertices(read_grid({folder.write("grid", fmt::format("{}0 1 0 1 0 0 1 1 4*7", header))}),
                             square);
    }
    EXPECT_TRUE(refused({folder.write("grid", "1\n2 2 1\n0 1 0 1 0 0 1 1 0 0 0 1")}, {"surface grid"}));
    EXPECT_TRUE(refused({folder.write("grid", "2\n2 2 2 2 2 1\n36*0.")}, {"block 2", "no 3D cells"}));
}

TEST(Plot3d, TakesWallAndInterfaceMarksButNotOversetOnes) {
    const Scratch folder;
    const auto with = [&](const char* marks) {
        return GridFile{folder.write("grid", fmt::format("1\n3 3\n18*0.5\n{}", marks))};
    };
    EXPECT_EQ(read_grid(with("3*2 -1 1 -2 3*1")).cells(), 4);
    EXPECT_TRUE(refused(with("7*1 0 1"), {"overset", "block 1, vertex (2, 3, 1)"}));
    EXPECT_TRUE(refused(with("4*1 -2 4*1"), {"overset", "vertex (2, 2, 1)"}));
}

TEST(Plot3d, NamesWhatIsWrong) {
    const Scratch folder;
    const auto text = [&](std::string_view content) { return GridFile{folder.write("grid", content)}; };
    EXPECT_TRUE(refused(text("1\n2 2\n0 1 0 1 0"), {"truncated", "2x2", "needs 8", "has 5"}));
    EXPECT_TRUE(refused(text("1\n2 2\n9*0."), {"longer", "needs 8", "has 9"}));
    EXPECT_TRUE(refused(text("1\n9000000 9000000 9000000\n2000000000*1"), {"truncated", "9000000x"}));
    EXPECT_TRUE(refused(text("1\n2 2\n0 1 0 1\n0 NaN 1 1\n"), {"line 4", "'NaN'"}));
    EXPECT_TRUE(refused(text("\xff\xfe"), {"empty"}));
    EXPECT_TRUE(refused(text(""), {"empty"}));
    EXPECT_TRUE(refused({folder / "absent"}, {"absent", "No such file"}));
    EXPECT_TRUE(refused({folder.path()}, {"not a regular file"}));
    EXPECT_TRUE(refused({folder / "grid", {}, -1.0}, {"unit"}));

    const std::string binary = encode_plot3d(formula_grid(3, {{2, 2, 2}}, telltale), {});
    EXPECT_TRUE(refused(text(binary.substr(0, 600)), {"truncated", "3x3x3", "664 bytes", "has 600"}));
    const std::string packed = read_file(gzip_copy(folder.write("whole", binary)));
    EXPECT_TRUE(refused(text(packed.substr(0, packed.size() - 3)), {"gzip", "truncated"}));

    const Grid holed = formula_grid(3, {{2, 2, 2}}, [](int, const Ijk& v) {
        return Vec3{0, v == Ijk{1, 2, 0} ? HUGE_VAL : 0, 0};
    });
    EXPECT_TRUE(refused(text(encode_plot3d(holed, {})), {"block 1, vertex (2, 3, 1)", "not finite"}));
}

}  // namespace
}  // namespace vane::test
