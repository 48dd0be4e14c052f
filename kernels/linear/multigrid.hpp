#pragma once

#include "kernels/linear/stencil.hpp"

namespace vane {

/// A fine cell's own number for a side of its parent, which may be oriented differently. `side_map` has
/// three bits for each side.
VANE_FUNCTION int mapped_side(unsigned side_map, int side) {
    return static_cast<int>(side_map >> 3 * side & 7);
}

/// How a level's cells merge into those of the next: coarse cell c has children[starts[c] .. starts[c + 1]).
struct Aggregates {
    View<const int> parent;  ///< of each fine row, and of the ghosts
    View<const int> children;
    View<const int> starts;
    View<const unsigned char> halved;  ///< for each coarse cell, a bit for each axis that was coarsened
    View<const unsigned> side_maps;    ///< for each fine row; empty if all are aligned
};

/// The kernels of aggregation multigrid. The smoother is in lines.hpp.
template <class F>
struct MultigridKernels {
    using T = typename F::Value;

    /// Moves a cell's couplings to itself, which arise across a periodic direction one cell long, into its
    /// diagonal.
    static void absorb_own_couplings(const Stencil<F>& matrix);
    /// The Galerkin product with piecewise constant transfers: rows and columns of an aggregate are summed.
    /// Couplings along a halved axis are then multiplied by `stiffness`, keeping the row sums.
    static void coarsen(const Stencil<F>& fine, const Aggregates& aggregates, float stiffness,
                        const Stencil<F>& coarse);

    static void multiply(const Stencil<F>& matrix, View<const T> x, View<T> product);
    static void restrict_to(const Aggregates& aggregates, View<const T> fine, View<T> coarse);
    /// Gives each child its parent's value.
    static void prolong(const Aggregates& aggregates, View<const T> coarse, View<T> fine);
};

/// Rotates the couplings across a rotationally periodic connection, so that they act on the neighbour's
/// vector in the neighbour's own axes. The vector is the D unknowns from `first` on.
template <int N, int D>
void rotate_couplings(const Stencil<DenseForm<N, D>>& matrix, View<const RotatedSide> sides, int first);

}  // namespace vane
