#pragma once

#include "kernels/exec/launch.hpp"
#include "kernels/geometry/geometry.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane {

/// Adds block_of(f) to the diagonal of each boundary face's cell, and then zeroes the coupling across the
/// face.
template <class F, class BlockOf>
void add_boundary_blocks(const char* name, View<const BoundaryFace> faces, const Stencil<F>& matrix,
                         BlockOf block_of) {
    for_each(name, Tasks{faces.size(), F::unknowns}, [=] VANE_KERNEL(Index first) {
        if (!faces[first].is_first_of_cell) return;
        const Index row = faces[first].cell.row;
        typename F::Block diagonal = matrix.diagonal.load(row);
        for (Index f = first; f >= 0; f = faces[f].next_of_cell) {
            diagonal += block_of(f);
            matrix.coupling.store(row, faces[f].side, {});
        }
        matrix.diagonal.store(row, diagonal);
    });
}

}  // namespace vane
