#pragma once

#include "kernels/exec/view.hpp"

namespace vane {

constexpr int most_krylov_vectors = 24;
using Coefficients = Vec<most_krylov_vectors>;

/// Operations on Krylov vectors. A basis is a field whose components are the vectors.
template <class T>
struct VectorKernels {
    /// This rank's share of the products of `vector` with the first `count` of the basis. Entry i counts
    /// weight[i]^2.
    static Coefficients project(FieldView<const T> basis, int count, View<const T> vector,
                                View<const T> weight);
    /// vector = keep * vector + the sum of factor[n] * basis[n] over the first `count` of the basis.
    static void combine(FieldView<const T> basis, int count, const Coefficients& factor, double keep,
                        View<T> vector);
};

}  // namespace vane
