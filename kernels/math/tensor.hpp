#pragma once

#include "kernels/math/vec.hpp"

namespace vane {

/// The product of two matrices.
template <int N>
VANE_FUNCTION constexpr Mat<N> matrix_product(const Mat<N>& a, const Mat<N>& b) {
    Mat<N> rows;
    for (int r = 0; r < N; ++r) {
        rows[r] = a[r][0] * b[0];
        for (int c = 1; c < N; ++c) rows[r] += a[r][c] * b[c];
    }
    return rows;
}

template <int N>
VANE_FUNCTION constexpr double trace(const Mat<N>& a) {
    double sum = a[0][0];
    for (int r = 1; r < N; ++r) sum += a[r][r];
    return sum;
}

/// a_ij b_ij.
template <int N>
VANE_FUNCTION constexpr double contract(const Mat<N>& a, const Mat<N>& b) {
    double sum = dot(a[0], b[0]);
    for (int r = 1; r < N; ++r) sum += dot(a[r], b[r]);
    return sum;
}

/// a + a^T.
template <int N>
VANE_FUNCTION constexpr Mat<N> plus_transpose(const Mat<N>& a) {
    return a + transpose(a);
}

VANE_FUNCTION constexpr Mat3 deviator(Mat3 a) {
    const double mean = trace(a) / 3;
    for (int r = 0; r < 3; ++r) a[r][r] -= mean;
    return a;
}

/// a_i b_j.
template <int N>
VANE_FUNCTION constexpr Mat<N> outer(const Vec<N>& a, const Vec<N>& b) {
    Mat<N> rows;
    for (int r = 0; r < N; ++r) rows[r] = a[r] * b;
    return rows;
}

/// The first M rows and columns, padded with zeros.
template <int M, int N>
VANE_FUNCTION constexpr Mat<M> resize_square(const Mat<N>& a) {
    Mat<M> resized{};
    constexpr int shared = M < N ? M : N;  // NOLINT(bugprone-branch-clone)
    // One by one, since GCC does not vectorise a copy of a whole row.
    for (int r = 0; r < shared; ++r) {
        for (int c = 0; c < shared; ++c) resized[r][c] = a[r][c];
    }
    return resized;
}

}  // namespace vane
