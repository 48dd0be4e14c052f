#pragma once

#include <cmath>

#include "kernels/math/qualifiers.hpp"

namespace vane {

/// A fixed-size vector that lives in registers. Its elements may be vectors, which makes a matrix of rows.
template <int N, class T = double>
struct Vec {
    T at[N];

    VANE_FUNCTION constexpr T& operator[](int i) { return at[i]; }
    VANE_FUNCTION constexpr const T& operator[](int i) const { return at[i]; }
    bool operator==(const Vec&) const = default;
};

template <int N, class T = double>
using Mat = Vec<N, Vec<N, T>>;

using Vec3 = Vec<3>;
using Mat3 = Mat<3>;

template <int N, class T>
VANE_FUNCTION constexpr Vec<N, T>& operator+=(Vec<N, T>& a, const Vec<N, T>& b) {
    for (int i = 0; i < N; ++i) a[i] += b[i];
    return a;
}

template <int N, class T>
VANE_FUNCTION constexpr Vec<N, T>& operator-=(Vec<N, T>& a, const Vec<N, T>& b) {
    for (int i = 0; i < N; ++i) a[i] -= b[i];
    return a;
}

template <int N, class T>
VANE_FUNCTION constexpr Vec<N, T> operator+(const Vec<N, T>& a, const Vec<N, T>& b) {
    Vec<N, T> sum;
    for (int i = 0; i < N; ++i) sum[i] = a[i] + b[i];
    return sum;
}

template <int N, class T>
VANE_FUNCTION constexpr Vec<N, T> operator-(const Vec<N, T>& a, const Vec<N, T>& b) {
    Vec<N, T> difference;
    for (int i = 0; i < N; ++i) difference[i] = a[i] - b[i];
    return difference;
}

template <int N, class T>
VANE_FUNCTION constexpr Vec<N, T> operator-(const Vec<N, T>& a) {
    Vec<N, T> negated;
    for (int i = 0; i < N; ++i) negated[i] = -a[i];
    return negated;
}

template <class S, int N, class T>
VANE_FUNCTION constexpr Vec<N, T> operator*(S scalar, const Vec<N, T>& a) {
    Vec<N, T> scaled;
    for (int i = 0; i < N; ++i) scaled[i] = scalar * a[i];
    return scaled;
}

template <int N, class T>
VANE_FUNCTION constexpr T dot(const Vec<N, T>& a, const Vec<N, T>& b) {
    T sum = a[0] * b[0];
    for (int i = 1; i < N; ++i) sum += a[i] * b[i];
    return sum;
}

template <int N, class T>
VANE_FUNCTION T norm(const Vec<N, T>& a) {
    return std::sqrt(dot(a, a));
}

template <int N, class T>
VANE_FUNCTION constexpr Vec<N, T> squares(const Vec<N, T>& a) {
    Vec<N, T> squared;
    for (int i = 0; i < N; ++i) squared[i] = a[i] * a[i];
    return squared;
}

VANE_FUNCTION constexpr Vec3 cross(const Vec3& a, const Vec3& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The matrix-vector product.
template <int R, int C, class T>
VANE_FUNCTION constexpr Vec<R, T> times(const Vec<R, Vec<C, T>>& matrix, const Vec<C, T>& x) {
    Vec<R, T> product;
    for (int i = 0; i < R; ++i) product[i] = dot(matrix[i], x);
    return product;
}

template <int N, class T>
VANE_FUNCTION constexpr Mat<N, T> transpose(const Mat<N, T>& matrix) {
    Mat<N, T> transposed;
    for (int i = 0; i < N; ++i) {
        for (int j = 0; j < N; ++j) transposed[i][j] = matrix[j][i];
    }
    return transposed;
}

template <int N, class T = double>
VANE_FUNCTION constexpr Mat<N, T> identity() {
    Mat<N, T> matrix{};
    for (int i = 0; i < N; ++i) matrix[i][i] = 1;
    return matrix;
}

/// The first M components, padded with zeros.
template <int M, int N, class T>
VANE_FUNCTION constexpr Vec<M, T> resize(const Vec<N, T>& a) {
    Vec<M, T> resized{};
    for (int i = 0; i < M; ++i) resized[i] = i < N ? a[i] : T{};
    return resized;
}

}  // namespace vane
