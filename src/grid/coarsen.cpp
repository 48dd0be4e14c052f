#include "grid/coarsen.hpp"

#include <bit>
#include <limits>

#include "base/error.hpp"
#include "grid/face_ranges.hpp"

namespace vane {
namespace {

/// How many times all the indices of a box can be halved.
int halvings_of(const Box& box, int dimension) {
    unsigned bits = 0;
    for (int a = 0; a < dimension; ++a) bits |= static_cast<unsigned>(box.lo[a] | box.hi[a]);
    return std::countr_zero(bits);
}

void halve_indices(Ijk& indices, int dimension) {
    for (int a = 0; a < dimension; ++a) indices[a] /= 2;
}

void halve_range(FaceRange& range, int dimension) {
    halve_indices(range.box.lo, dimension);
    halve_indices(range.box.hi, dimension);
}

decltype(Grid::vertices) every_second_vertex(const Grid& grid) {
    return [read = grid.vertices, dimension = grid.dimension](int block, const Box& box) {
        const auto doubled = [&](Ijk v) {
            for (int a = 0; a < dimension; ++a) v[a] *= 2;
            return v;
        };
        Vertices coarse(box, dimension);
        // Read in slabs, because each finer level has eight times as many vertices.
        for (const Box& slab : slabs_of(coarse.indices())) {
            Ijk last = slab.hi;
            for (int a = 0; a < dimension; ++a) --last[a];
            const Vertices fine = read(block, {doubled(slab.lo), doubled(last)});
            for_each_cell(slab, [&](const Ijk& v) { coarse[v] = fine[doubled(v)]; });
        }
        return coarse;
    };
}

}  // namespace

int coarsenings(const ConnectedGrid& grid) {
    int times = grid.blocks.empty() ? 0 : std::numeric_limits<int>::max();
    const auto keep_aligned = [&](const Box& box) {
        times = std::min(times, halvings_of(box, grid.dimension));
    };
    for (const Block& block : grid.blocks) {
        keep_aligned(block.box());
        for (int a = 0; a < grid.dimension; ++a) {
            while (times > 0 && (block.cells[a] >> times) < 2) --times;
        }
    }
    for (const Connection& connection : grid.connections) keep_aligned(connection.from.box);
    for (const BoundaryRange& face : grid.boundaries) keep_aligned(face.range.box);
    return times;
}

ConnectedGrid coarsen(const ConnectedGrid& grid) {
    if (coarsenings(grid) == 0) fail("{} cannot be coarsened", grid.source);
    const int dimension = grid.dimension;
    ConnectedGrid coarse = grid;
    coarse.vertices = every_second_vertex(grid);
    for (Block& block : coarse.blocks) halve_indices(block.cells, dimension);
    for (Connection& connection : coarse.connections) {
        halve_range(connection.from, dimension);
        halve_range(connection.to, dimension);
        halve_indices(connection.map.offset, dimension);
    }
    for (BoundaryRange& face : coarse.boundaries) halve_range(face.range, dimension);
    std::erase_if(coarse.patches,
                  [&](const Patch& patch) { return halvings_of(patch.range.box, dimension) == 0; });
    for (Patch& patch : coarse.patches) halve_range(patch.range, dimension);
    return coarse;
}

}  // namespace vane
