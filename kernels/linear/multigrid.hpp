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
    View<const unsigned char> halved;  ///< for each coarse cell, a bit for each axis along which it spans two
};

/// The steps of aggregation multigrid with line relaxation.
template <int N, class T>
struct MultigridKernels {
    /// Moves a cell's couplings to itself into its diagonal.
    static void absorb_own_couplings(const Stencil<N, T>& matrix);
    /// Lets couplings across a rotation act on the neighbour's vector in the neighbour's own axes. That
    /// vector is the `count` unknowns from `first` on.
    static void turn_couplings(const Stencil<N, T>& matrix, View<const TurnedSide> sides, int first,
                               int count);
    /// The Galerkin product with piecewise constant transfers: rows and columns of an aggregate are summed.
    /// Couplings along a halved axis are then multiplied by `stiffness`, keeping the row sums.
    static void coarsen(const Stencil<N, T>& fine, const Aggregates& aggregates, T stiffness,
                        const Stencil<N, T>& coarse);
    /// The inverted pivots of each line's block-tridiagonal elimination, one for each of the lines' cells.
    static void factorise(const Stencil<N, T>& matrix, const Lines& lines, View<Dense<N, T>> pivots);

    /// Solves each line exactly, holding the cells beside it. The lines must not touch each other.
    static void relax(const Stencil<N, T>& matrix, const Lines& lines, View<const Dense<N, T>> pivots,
                      View<const T> b, View<T> x, View<T> scratch);
    static void multiply(const Stencil<N, T>& matrix, View<const T> x, View<T> product);
    static void restrict_to(const Aggregates& aggregates, View<const T> fine, View<T> coarse);
    /// Gives each child its parent's value.
    static void prolong(const Aggregates& aggregates, View<const T> coarse, View<T> fine);
};

}  // namespace vane
