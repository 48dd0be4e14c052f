#pragma once

#include "kernels/exec/view.hpp"

// Krylov vectors. A basis is a field whose components are the vectors.
namespace vane {

constexpr int most_krylov_vectors = 24;
using Coefficients = Vec<most_krylov_vectors>;

/// This rank's share of the products of `vector` with the first `count` of the basis. Entry i counts
/// weight[i]^2.
Coefficients project(FieldView<const float> basis, int count, View<const float> vector,
                     View<const float> weight);

/// vector = keep * vector + the sum of factor[n] * basis[n] over the first `count` of the basis.
void combine(FieldView<const float> basis, int count, const Coefficients& factor, double keep,
             View<float> vector);

}  // namespace vane
