#include "kernels/linear/vectors.hpp"

#include <algorithm>

#include "kernels/exec/launch.hpp"

// A launch takes a few basis vectors at once: their number must be a constant for the loop to vectorise.
namespace vane {
namespace {

constexpr int vectors_per_launch = 4;

template <int K>
void project_few(FieldView<const float> basis, int first, View<const float> vector, View<const float> weight,
                 Coefficients& products) {
    const Vec<K> sums = reduce<K>("project", Indices{weight.size()}, Sum{}, [=] VANE_KERNEL(Index i) {
        const float w = weight[i];
        Vec<K> terms;
        for (int k = 0; k < K; ++k) terms[k] = (w * vector[i]) * (w * basis(first + k, i));
        return terms;
    });
    for (int k = 0; k < K; ++k) products[first + k] = sums[k];
}

template <int K>
void combine_few(FieldView<const float> basis, int first, const Coefficients& factor, float keep,
                 View<float> vector) {
    Vec<K, float> few;
    for (int k = 0; k < K; ++k) few[k] = static_cast<float>(factor[first + k]);
    for_each("combine", Indices{vector.size()},
             [=] VANE_KERNEL(Index i) { vector[i] = keep * vector[i] + dot(few, basis.load<K>(i, first)); });
}

}  // namespace

Coefficients project(FieldView<const float> basis, int count, View<const float> vector,
                     View<const float> weight) {
    constexpr decltype(&project_few<1>) few[] = {project_few<1>, project_few<2>, project_few<3>,
                                                 project_few<4>};
    Coefficients products{};
    for (int first = 0; first < count; first += vectors_per_launch) {
        few[std::min(count - first, vectors_per_launch) - 1](basis, first, vector, weight, products);
    }
    return products;
}

void combine(FieldView<const float> basis, int count, const Coefficients& factor, double keep,
             View<float> vector) {
    constexpr decltype(&combine_few<1>) few[] = {combine_few<1>, combine_few<2>, combine_few<3>,
                                                 combine_few<4>};
    for (int first = 0; first < count; first += vectors_per_launch) {
        const auto kept = static_cast<float>(first == 0 ? keep : 1);
        few[std::min(count - first, vectors_per_launch) - 1](basis, first, factor, kept, vector);
    }
}

}  // namespace vane
