#pragma once

#include "kernels/geometry/geometry.hpp"

namespace vane {

/// Row n is the gradient of value n.
template <int N, int D>
using Gradient = Vec<N, Vec<D>>;

/// The Green-Gauss gradients of N components of a field, from component `first` on.
template <int N, int D>
VANE_FUNCTION Gradient<N, D> cell_gradient(const Geometry<D>& grid, In field, int first, const Cell& cell) {
    const Vec<N> own = field.load<N>(cell.index, first);
    Gradient<N, D> sum{};
    VANE_UNROLL
    for (int side = 0; side < 2 * D; ++side) {
        const Index other = cell.across(side);
        const Vec<D> area = grid.weight(other) * grid.outward_area(cell, side);
        const Vec<N> delta = field.load<N>(other, first) - own;
        for (int n = 0; n < N; ++n) sum[n] += delta[n] * area;
    }
    return (1 / grid.volume[cell.index]) * sum;
}

/// The line between two points on either side of a face, for face gradients with non-orthogonal correction.
template <int D>
struct FaceSpan {
    Vec<D> offset;  ///< d = to - from
    Vec<D> slope;  ///< S/(S . d): the gradient of a field that rises by 1 along d and is constant on the face

    VANE_FUNCTION FaceSpan(const Vec<D>& from, const Vec<D>& to, const Vec<D>& area)
        : offset(to - from), slope((1 / (dot(area, offset) + tiny)) * area) {}

    /// The face gradient: `mean`, with its normal component corrected so that gradient . d = `delta`.
    VANE_FUNCTION Vec<D> gradient(const Vec<D>& mean, double delta) const {
        return mean + (delta - dot(mean, offset)) * slope;
    }

    template <int N>
    VANE_FUNCTION Gradient<N, D> gradient(const Gradient<N, D>& mean, const Vec<N>& delta) const {
        Gradient<N, D> corrected;
        for (int n = 0; n < N; ++n) corrected[n] = gradient(mean[n], delta[n]);
        return corrected;
    }
};

}  // namespace vane
