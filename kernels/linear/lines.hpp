#pragma once

#include "kernels/exec/bundle.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane {

/// One step of a bundle of grid lines, whose cells lie evenly spaced, and alike among their neighbours.
struct LineStep {
    int first_row = 0;
    int stride = 0;
    int to_beside[4]{};  ///< from a row to its neighbours off the line
    /// The sides of those four, and then the ones through which the lines enter and leave.
    unsigned char sides[6]{};

    VANE_FUNCTION Index row(int lane) const { return first_row + Index{stride} * lane; }
    VANE_FUNCTION int entry() const { return sides[4]; }
    VANE_FUNCTION int exit() const { return sides[5]; }
};

/// How far ahead of a step its kernel may look. So many spare steps follow the last bundle's.
constexpr int steps_foreseen = 2;

/// The grid lines along all axes of one level.
struct Lines {
    View<const LineStep> steps;
    Turns all;      ///< in one turn
    Turns colours;  ///< in turns whose lines do not touch
};

/// Block-tridiagonal solves along grid lines.
template <class F>
struct LineKernels {
    using T = typename F::Value;
    using Pivots = TableView<typename F::Block>;

    /// The inverted pivots of each line's elimination, one for each slot.
    static void factorise(const Stencil<F>& matrix, const Lines& lines, Pivots pivots);
    /// Solves the lines of each colour in turn, holding the cells beside them. It needs no diagonal.
    static void relax(const Stencil<F>& matrix, const Lines& lines, Pivots pivots, View<const T> b,
                      View<T> x);
};

}  // namespace vane
