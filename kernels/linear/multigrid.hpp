#pragma once

#include "kernels/linear/block.hpp"

namespace vane {

/// A cell of a grid line, and the side through which the line enters it. It leaves through the opposite one.
struct LineCell {
    int row;
    int entry_side;
};

/// Grid lines: line n is cells[starts[n]] up to, but not including, cells[starts[n + 1]].
struct Lines {
    View<const LineCell> cells;
    View<const Index> starts;
    Index mean_length;

    VANE_FUNCTION Index count() const { return starts.size() - 1; }
};

/// How a level's cells merge into those of the next: coarse cell c has children[starts[c] .. starts[c + 1]).
struct Aggregates {
    View<const int> parent;  ///< of each fine row; -1 for those of other ranks
    View<const int> children;
    View<const int> starts;
};

/// The steps of aggregation multigrid with line relaxation.
template <int N>
struct MultigridKernels {
    /// Moves a cell's couplings to itself into its diagonal.
    static void absorb_own_couplings(const Stencil<N>& matrix);
    /// The Galerkin product with piecewise constant transfers: rows and columns of an aggregate are summed.
    static void coarsen(const Stencil<N>& fine, const Aggregates& aggregates, const Stencil<N>& coarse);
    /// The inverted pivots of each line's block-tridiagonal elimination, one for each of the lines' cells.
    static void factorise(const Stencil<N>& matrix, const Lines& lines, View<Dense<N>> pivots);

    /// Solves each line exactly, holding the cells beside it. The lines must not touch each other.
    static void relax(const Stencil<N>& matrix, const Lines& lines, View<const Dense<N>> pivots,
                      View<const float> b, View<float> x, View<float> scratch);
    static void multiply(const Stencil<N>& matrix, View<const float> x, View<float> product);
    static void restrict_to(const Aggregates& aggregates, View<const float> fine, View<float> coarse);
    /// Adds each coarse value to those of its children.
    static void prolong(const Aggregates& aggregates, View<const float> coarse, View<float> fine);
};

}  // namespace vane
