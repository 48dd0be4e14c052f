#pragma once

#include "kernels/exec/view.hpp"

// Linear systems only steer the iteration and never enter its answer, so single precision serves.
namespace vane {

/// The N unknowns or equations of one cell.
template <int N>
using Column = Vec<N, float>;

template <int N>
VANE_FUNCTION Column<N> to_column(const Vec<N>& values) {
    Column<N> column;
    for (int n = 0; n < N; ++n) column[n] = static_cast<float>(values[n]);
    return column;
}

template <int N>
VANE_FUNCTION Vec<N> to_values(const Column<N>& column) {
    Vec<N> values;
    for (int n = 0; n < N; ++n) values[n] = column[n];
    return values;
}

/// A vector of a linear system keeps each cell's N values together.
template <int N, class T>
VANE_FUNCTION Column<N> load_column(View<T> vector, Index row) {
    Column<N> column;
    for (int n = 0; n < N; ++n) column[n] = vector.read(row * N + n);
    return column;
}

template <int N>
VANE_FUNCTION void store_column(View<float> vector, Index row, const Column<N>& column) {
    for (int n = 0; n < N; ++n) vector[row * N + n] = column[n];
}

/// An N x N matrix, kept by columns so that every operation on it is one on whole columns, which SIMD units
/// like.
template <int N>
struct Dense {
    Vec<N, Column<N>> column;

    VANE_FUNCTION Dense& operator+=(const Dense& other) { return column += other.column, *this; }
    VANE_FUNCTION Dense& operator-=(const Dense& other) { return column -= other.column, *this; }

    VANE_FUNCTION Column<N> operator*(const Column<N>& x) const {
        Column<N> product = x[0] * column[0];
        for (int n = 1; n < N; ++n) product += x[n] * column[n];
        return product;
    }

    VANE_FUNCTION Dense operator*(const Dense& other) const {
        Dense product;
        for (int n = 0; n < N; ++n) product.column[n] = *this * other.column[n];
        return product;
    }

    /// Gauss-Jordan elimination. Each equation is paired with the unknown that it damps, so no pivoting is
    /// needed.
    VANE_FUNCTION Dense inverse() const {
        Vec<N, Column<N>> rest = column;
        Dense result{identity<N, float>()};
        VANE_UNROLL
        for (int pivot = 0; pivot < N; ++pivot) {
            const float scale = 1 / rest[pivot][pivot];
            rest[pivot] = scale * rest[pivot];
            result.column[pivot] = scale * result.column[pivot];
            VANE_UNROLL
            for (int n = 0; n < N; ++n) {
                if (n == pivot) continue;
                const float factor = rest[n][pivot];
                rest[n] -= factor * rest[pivot];
                result.column[n] -= factor * result.column[pivot];
            }
        }
        return result;
    }
};

/// A matrix with a row of blocks for each cell: its own, and one for the neighbour across each side.
/// A neighbour on another rank has a number past the last row. Across a boundary a cell is its own neighbour.
template <int N>
struct Stencil {
    View<Dense<N>> diagonal;
    View<Dense<N>> coupling;
    View<const int> neighbour;
    int sides;

    VANE_FUNCTION Index rows() const { return diagonal.size(); }
    VANE_FUNCTION Index slot(Index row, int side) const { return row * sides + side; }

    /// What one neighbour adds to a row of the product with x.
    template <class T>
    VANE_FUNCTION Column<N> from_side(Index row, int side, View<T> x) const {
        return coupling.read(slot(row, side)) * load_column<N>(x, neighbour[slot(row, side)]);
    }
};

}  // namespace vane
