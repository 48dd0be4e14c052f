#pragma once

#include <zlib.h>

#include <random>

#include "grid/files/read.hpp"
#include "grid/files/write.hpp"
#include "support/files.hpp"

namespace vane::test {

inline int draw(std::mt19937& random, int low, int high) {
    return low + static_cast<int>(random() % (high - low + 1));
}

/// Blocks without connections, whose vertices are a function of block and index.
inline Grid formula_grid(int dimension, const std::vector<Ijk>& cells,
                         const std::function<Vec3(int, const Ijk&)>& place) {
    Grid grid{"formula", dimension};
    for (const Ijk& size : cells)
        grid.blocks.push_back({fmt::format("block-{}", grid.blocks.size() + 1), size});
    grid.vertices = [=](int block, const Box& box) {
        Vertices x(box, dimension);
        for_each_cell(x.indices(), [&](const Ijk& v) {
            x[v] = place(block, v);
            if (dimension == 2) x[v][2] = 0;
        });
        return x;
    };
    return grid;
}

/// Different at every vertex, and exact in single precision.
inline Vec3 telltale(int block, const Ijk& v) {
    return {v[0] + v[1] / 64.0 - 2, v[1] + v[2] / 64.0 + 0.25 * block, v[2] - v[0] / 64.0};
}

/// Compares each whole block, and boxes of it down to single vertices.
inline void expect_same_vertices(const Grid& found, const Grid& wanted, double scale = 1) {
    ASSERT_EQ(found.dimension, wanted.dimension);
    ASSERT_EQ(found.blocks.size(), wanted.blocks.size());
    std::mt19937 random(1);
    for (int b = 0; b < std::ssize(wanted.blocks); ++b) {
        ASSERT_EQ(found.blocks[b].cells, wanted.blocks[b].cells);
        Box box = wanted.blocks[b].box();
        for (int trial = 0; trial < 4; ++trial) {
            Vertices x = wanted.vertices(b, box);
            for (Vec3& point : x.points()) point = scale * point;
            ASSERT_TRUE(found.vertices(b, box).points() == x.points())
                << "block " << b << ", trial " << trial;
            for (int a = 0; a < wanted.dimension; ++a) {
                box.lo[a] = draw(random, box.lo[a], box.hi[a]);
                box.hi[a] = draw(random, box.lo[a], box.hi[a]);
            }
        }
    }
}

/// Each connection is there once in each direction, leads into its neighbour, and joins equal vertices.
inline void expect_connections_meet(const Grid& grid, double tolerance) {
    for (const Connection& c : grid.connections) {
        SCOPED_TRACE(c.from.describe(grid.dimension));
        const auto is_reverse = [&](const Connection& r) {
            return r.from == c.to && r.to == c.from && r.map == c.map.inverse();
        };
        EXPECT_EQ(std::count_if(grid.connections.begin(), grid.connections.end(), is_reverse), 1);
        const FaceRange seen_from_outside{c.from.block, {c.from.side.axis, !c.from.side.high}, c.from.box};
        ASSERT_EQ(c.map.box(seen_from_outside.inner_cells()), c.to.inner_cells());
        const Vertices from = grid.vertices(c.from.block, c.from.box);
        const Vertices to = grid.vertices(c.to.block, c.to.box);
        double gap = 0;
        for_each_cell(from.indices(), [&](const Ijk& v) {
            gap = std::max(gap, norm(from[v] - c.motion(to[c.map.vertex(v)])));
        });
        EXPECT_LE(gap, tolerance);
    }
}

inline std::filesystem::path gzip_copy(const std::filesystem::path& path) {
    const std::string name = path.string() + ".gz";
    const std::string content = read_file(path);
    gzFile file = gzopen(name.c_str(), "wb1");
    gzwrite(file, content.data(), content.size());
    gzclose(file);
    return name;
}

inline ::testing::AssertionResult refused(const GridFile& file,
                                          std::initializer_list<std::string_view> fragments) {
    return rejects([&] { read_grid(file); }, fragments);
}

}  // namespace vane::test
