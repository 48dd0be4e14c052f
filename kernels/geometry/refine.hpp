#pragma once

#include "kernels/geometry/geometry.hpp"

namespace vane {

/// Interpolates from `coarse` onto the grid with each cell halved along each axis, without creating new
/// extrema. `first_child` holds, for each coarse row, the fine cell of lowest index.
template <int D>
void refine(const Geometry<D>& coarse, View<const Cell> first_child, View<const double> from,
            View<double> to);

/// Restriction from a grid to the next coarser one, whose cells each join 2^D fine cells.
template <int D>
struct TransferKernels {
    Geometry<D> fine;
    Geometry<D> coarse;
    View<const Cell> first_child;

    /// The volume-weighted mean over each coarse cell, and the mean over the fine faces of each boundary
    /// face.
    void average(In from, Out to) const;
    /// to = (the sum of `from` over each coarse cell's children) - to.
    void sum_less(In from, Out to) const;
};

}  // namespace vane
