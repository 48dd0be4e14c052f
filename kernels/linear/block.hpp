#pragma once

#include "kernels/exec/view.hpp"

// Linear systems only steer the iteration and never enter its answer, so single precision serves most of
// them.
namespace vane {

/// The N unknowns or equations of one cell.
template <int N, class T = float>
using Column = Vec<N, T>;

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
VANE_FUNCTION Column<N, std::remove_const_t<T>> load_column(View<T> vector, Index row) {
    Column<N, std::remove_const_t<T>> column;
    for (int n = 0; n < N; ++n) column[n] = vector.read(row * N + n);
    return column;
}

template <int N, class T>
VANE_FUNCTION void store_column(View<T> vector, Index row, const Column<N, T>& column) {
    for (int n = 0; n < N; ++n) vector[row * N + n] = column[n];
}

/// An N x N matrix, kept by columns so that every operation on it is one on whole columns, which SIMD units
/// like.
template <int N, class T = float>
struct Dense {
    Vec<N, Column<N, T>> column;

    VANE_FUNCTION Dense& operator+=(const Dense& other) { return column += other.column, *this; }
    VANE_FUNCTION Dense& operator-=(const Dense& other) { return column -= other.column, *this; }

    VANE_FUNCTION Column<N, T> operator*(const Column<N, T>& x) const {
        Column<N, T> product = x[0] * column[0];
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
        Vec<N, Column<N, T>> rest = column;
        Dense result{identity<N, T>()};
        VANE_UNROLL
        for (int pivot = 0; pivot < N; ++pivot) {
            const T scale = 1 / rest[pivot][pivot];
            rest[pivot] = scale * rest[pivot];
            result.column[pivot] = scale * result.column[pivot];
            VANE_UNROLL
            for (int n = 0; n < N; ++n) {
                if (n == pivot) continue;
                const T factor = rest[n][pivot];
                rest[n] -= factor * rest[pivot];
                result.column[n] -= factor * result.column[pivot];
            }
        }
        return result;
    }
};

/// A matrix with a row of blocks for each cell: its own, and one for the neighbour across each side.
/// A neighbour on another rank has a number past the last row. Across a boundary a cell is its own neighbour.
template <int N, class T = float>
struct Stencil {
    View<Dense<N, T>> diagonal;
    View<Dense<N, T>> coupling;
    View<const int> neighbour;
    int sides;

    VANE_FUNCTION Index rows() const { return diagonal.size(); }
    VANE_FUNCTION Index slot(Index row, int side) const { return row * sides + side; }

    /// What one neighbour adds to a row of the product with x.
    template <class U>
    VANE_FUNCTION Column<N, T> from_side(Index row, int side, View<U> x) const {
        return coupling.read(slot(row, side)) * load_column<N>(x, neighbour[slot(row, side)]);
    }
};

/// What a kernel fills to pose a linear system.
template <int N, class T = float>
struct Equations {
    Stencil<N, T> matrix;
    View<T> right_side;
    View<T> weight;  ///< for each unknown, one over the size of an error that matters
};

/// A side of a cell that looks across a connection with a rotation.
struct TurnedSide {
    int row;
    int side;
    Mat3 rotation;
};

}  // namespace vane
