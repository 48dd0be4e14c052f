#include "kernels/linear/vectors.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "kernels/exec/launch.hpp"

// The number of vectors must be a constant for the loop to vectorise, so each number has a kernel of its own.
namespace vane {
namespace {

template <int K, class T>
Coefficients project_on(const View<const T>* first, View<const T> vector) {
    Vec<K, View<const T>> basis;
    std::copy_n(first, K, basis.at);
    return resize<most_krylov_vectors>(
        reduce<K>("project", Indices{vector.size()}, Sum{}, [=] VANE_KERNEL(Index i) {
            Vec<K> terms;
            for (int k = 0; k < K; ++k) terms[k] = vector[i] * basis[k][i];
            return terms;
        }));
}

template <int K, class T>
void combine_from(const View<const T>* first, const Coefficients& all_factors, View<T> vector) {
    Vec<K, View<const T>> basis;
    std::copy_n(first, K, basis.at);
    Vec<K, T> factor;
    for (int k = 0; k < K; ++k) factor[k] = static_cast<T>(all_factors[k]);
    for_each("combine", Indices{vector.size()}, [=] VANE_KERNEL(Index i) {
        T sum = 0;
        for (int k = 0; k < K; ++k) sum += factor[k] * basis[k][i];
        vector[i] = sum;
    });
}

template <class T, int... less>
auto vector_kernels(std::integer_sequence<int, less...> /*counts*/) {
    return std::array{std::pair{&project_on<less + 1, T>, &combine_from<less + 1, T>}...};
}

template <class T>
auto kernels_for(std::size_t count) {
    return vector_kernels<T>(std::make_integer_sequence<int, most_krylov_vectors>{}).at(count - 1);
}

}  // namespace

template <class T>
Coefficients VectorKernels<T>::project(Basis basis, View<const T> vector) {
    return kernels_for<T>(basis.size()).first(basis.data(), vector);
}

template <class T>
void VectorKernels<T>::combine(Basis basis, const Coefficients& factor, View<T> vector) {
    kernels_for<T>(basis.size()).second(basis.data(), factor, vector);
}

template struct VectorKernels<float>;
template struct VectorKernels<double>;

}  // namespace vane
