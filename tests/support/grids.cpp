#include "support/grids.hpp"

#include <fmt/format.h>

#include <random>

#include "grid/face_ranges.hpp"

namespace vane::test {
namespace {

/// Draws the same numbers with every standard library, which its distributions do not.
class ScrambleDice {
public:
    explicit ScrambleDice(unsigned seed) : engine_(seed) {}

    int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }

    template <class T>
    void shuffle(T* first, int count) {
        for (int n = count; n > 1; --n) std::swap(first[n - 1], first[below(n)]);
    }

private:
    std::mt19937 engine_;
};

/// Each half is cut on its own, so the cuts of neighbours do not line up.
void cut_at_random(const Box& box, int depth, ScrambleDice& dice, std::vector<Box>& pieces) {
    std::vector<int> axes;
    for (int a = 0; a < 3; ++a) {
        if (box.size(a) > 1) axes.push_back(a);
    }
    if (depth == 0 || axes.empty()) {
        pieces.push_back(box);
        return;
    }
    const int axis = axes[dice.below(static_cast<int>(axes.size()))];
    const int thickness = dice.below(6) == 0 ? 1 : 1 + dice.below(box.size(axis) - 1);
    const int position = dice.below(2) == 0 ? box.lo[axis] + thickness : box.hi[axis] - thickness;
    for (const Box& half : cut_box(box, axis, position)) {
        cut_at_random(half, dice.below(4) == 0 ? 0 : depth - 1, dice, pieces);
    }
}

/// From the indices of a new block to those of the piece that it is made of.
IndexMap turn_at_random(const Box& piece, int dimension, ScrambleDice& dice) {
    IndexMap map;
    dice.shuffle(map.axis.data(), dimension);
    for (int a = 0; a < dimension; ++a) {
        map.sign[a] = dice.below(2) == 0 ? 1 : -1;
        map.offset[a] = (map.sign[a] > 0 ? piece.lo : piece.hi)[map.axis[a]];
    }
    return map;
}

}  // namespace

Grid mapped_block(int dimension, Ijk cells, std::function<Vec3(const Vec3& unit_cube)> map) {
    if (dimension == 2) cells[2] = 1;
    Grid grid{.source = "mapped block", .dimension = dimension, .blocks = {{"block", cells}}};
    for (int number = 0; number < 2 * dimension; ++number) {
        const Side side = Side::numbered(number);
        grid.patches.push_back({.name = side.name(), .range = face_of(0, grid.blocks[0].box(), side)});
    }
    grid.vertices = [dimension, cells, map = std::move(map)](int, const Box& box) {
        Vertices x(box, dimension);
        for_each_cell(x.indices(), [&](const Ijk& v) {
            Vec3 unit{};
            for (int a = 0; a < dimension; ++a) unit[a] = static_cast<double>(v[a]) / cells[a];
            x[v] = map(unit);
            if (dimension == 2) x[v][2] = 0;
        });
        return x;
    };
    return grid;
}

Grid block_array(Ijk cells, Ijk blocks, std::function<Vec3(const Vec3& unit_cube)> map) {
    Grid array{.source = "block array"};
    for_each_cell({{}, blocks}, [&](const Ijk& at) {
        Box box;
        for (int a = 0; a < 3; ++a) {
            box.lo[a] = cells[a] * at[a] / blocks[a];
            box.hi[a] = cells[a] * (at[a] + 1) / blocks[a];
        }
        Grid piece = mapped_block(3, box.sizes(), [=](Vec3 s) {
            for (int a = 0; a < 3; ++a) s[a] = (box.lo[a] + s[a] * box.size(a)) / cells[a];
            return map(s);
        });
        std::erase_if(piece.patches, [&](const Patch& patch) {
            const Side side = patch.range.side;
            return at[side.axis] != (side.high ? blocks[side.axis] - 1 : 0);
        });
        array = side_by_side(array, piece);
    });
    return array;
}

Grid side_by_side(const Grid& first, const Grid& second) {
    const int count = static_cast<int>(first.blocks.size());
    Grid both{.source = first.source,
              .dimension = first.dimension,
              .blocks = first.blocks,
              .patches = first.patches};
    both.blocks.insert(both.blocks.end(), second.blocks.begin(), second.blocks.end());
    for (Patch patch : second.patches) {
        patch.range.block += count;
        both.patches.push_back(patch);
    }
    both.vertices = [count, read_first = first.vertices, read_second = second.vertices](int block,
                                                                                        const Box& box) {
        return block < count ? read_first(block, box) : read_second(block - count, box);
    };
    return both;
}

Grid scramble(const Grid& grid, unsigned seed, std::vector<BlockOrigin>* origins) {
    ScrambleDice dice(seed);
    std::vector<std::pair<int, Box>> pieces;
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        std::vector<Box> boxes;
        cut_at_random(grid.blocks[block].box(), 3, dice, boxes);
        for (const Box& box : boxes) pieces.emplace_back(block, box);
    }
    dice.shuffle(pieces.data(), static_cast<int>(pieces.size()));

    Grid scrambled{.source = grid.source, .dimension = grid.dimension};
    std::vector<BlockOrigin> sources;
    for (const auto& [block, box] : pieces) {
        const int number = static_cast<int>(sources.size());
        sources.push_back({block, turn_at_random(box, grid.dimension, dice)});
        const IndexMap to_new = sources.back().to_original.inverse();
        scrambled.blocks.push_back({fmt::format("piece {}", number + 1), to_new.box(box).hi});
        for (Patch patch : grid.patches) {
            const Side side = patch.range.side;
            const std::optional<FaceRange> shared = shared_range(patch.range, face_of(block, box, side));
            if (!shared) continue;
            const Side turned{to_new.axis[side.axis], side.high == (to_new.sign[side.axis] > 0)};
            patch.range = {number, turned, to_new.box(shared->box)};
            scrambled.patches.push_back(patch);
        }
    }
    for (const Patch& patch : grid.patches) {
        if (patch.range.faces() == 0) scrambled.patches.push_back(patch);
    }
    scrambled.vertices = [sources, read = grid.vertices, dimension = grid.dimension](int block,
                                                                                     const Box& box) {
        const BlockOrigin& source = sources[block];
        const Vertices original = read(source.block, source.to_original.box(box));
        Vertices x(box, dimension);
        for_each_cell(x.indices(), [&](const Ijk& v) { x[v] = original[source.to_original.vertex(v)]; });
        return x;
    };
    if (origins != nullptr) *origins = sources;
    return scrambled;
}

}  // namespace vane::test
