#pragma once

#include <span>

#include "kernels/exec/region.hpp"

namespace vane {

constexpr int most_krylov_vectors = most_reduced;
using Coefficients = Vec<most_krylov_vectors>;

/// Operations on Krylov vectors, each in one launch, over the length of `vector`.
template <class T>
struct VectorKernels {
    using Basis = std::span<const View<const T>>;

    /// This rank's part of the dot products of `vector` with each basis vector.
    static Coefficients project(Basis basis, View<const T> vector);
    /// vector = the sum of factor[n] * basis[n]. The basis may hold the vector itself.
    static void combine(Basis basis, const Coefficients& factor, View<T> vector);
};

}  // namespace vane
