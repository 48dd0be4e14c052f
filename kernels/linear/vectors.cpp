#include "kernels/linear/vectors.hpp"

#include <algorithm>

#include "kernels/exec/launch.hpp"

// A launch takes a few basis vectors at once: their number must be a constant for the loop to vectorise.
namespace vane {
namespace {

constexpr int vectors_per_launch = 4;

template <int K, class T>
void project_few(FieldView<const T> basis, int first, View<const T> vector, View<const T> weight,
                 Coefficients& products) {
    const Vec<K> sums = reduce<K>("project", Indices{weight.size()}, Sum{}, [=] VANE_KERNEL(Index i) {
        const T w = weight[i];
        Vec<K> terms;
        for (int k = 0; k < K; ++k) terms[k] = (w * vector[i]) * (w * basis(first + k, i));
        return terms;
    });
    for (int k = 0; k < K; ++k) products[first + k] = sums[k];
}

template <int K, class T>
void combine_few(FieldView<const T> basis, int first, const Coefficients& factor, T keep, View<T> vector) {
    Vec<K, T> few;
    for (int k = 0; k < K; ++k) few[k] = static_cast<T>(factor[first + k]);
    for_each("combine", Indices{vector.size()}, [=] VANE_KERNEL(Index i) {
        vector[i] = keep * vector[i] + dot(few, basis.template load<K>(i, first));
    });
}

}  // namespace

template <class T>
Coefficients VectorKernels<T>::project(FieldView<const T> basis, int count, View<const T> vector,
                                       View<const T> weight) {
    constexpr decltype(&project_few<1, T>) few[] = {project_few<1, T>, project_few<2, T>, project_few<3, T>,
                                                    project_few<4, T>};
    Coefficients products{};
    for (int first = 0; first < count; first += vectors_per_launch) {
        few[std::min(count - first, vectors_per_launch) - 1](basis, first, vector, weight, products);
    }
    return products;
}

template <class T>
void VectorKernels<T>::combine(FieldView<const T> basis, int count, const Coefficients& factor, double keep,
                               View<T> vector) {
    constexpr decltype(&combine_few<1, T>) few[] = {combine_few<1, T>, combine_few<2, T>, combine_few<3, T>,
                                                    combine_few<4, T>};
    for (int first = 0; first < count; first += vectors_per_launch) {
        const auto kept = static_cast<T>(first == 0 ? keep : 1);
        few[std::min(count - first, vectors_per_launch) - 1](basis, first, factor, kept, vector);
    }
}

template struct VectorKernels<float>;
template struct VectorKernels<double>;

}  // namespace vane
