#pragma once

#include "kernels/exec/bundle.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane {

/// A row for each lane of a bundle.
struct LaneRows {
    int first = 0;
    int stride = 0;

    VANE_FUNCTION Index operator[](int lane) const { return first + stride * lane; }
};

/// One step of a bundle of grid lines. They leave their cells through the side opposite the entry.
struct LineStep {
    int entry_side = 0;
    LaneRows own;
    LaneRows beside[4];  ///< across the other axes' sides, in the order of side_beside
};

VANE_FUNCTION int side_beside(int entry_side, int n, int sides) {
    const int side = (entry_side | 1) + 1 + n;
    return side < sides ? side : side - sides;
}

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
