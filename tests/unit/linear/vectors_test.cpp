#include "kernels/linear/vectors.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "kernels/exec/buffer.hpp"

namespace vane {
namespace {

template <class T>
class Vectors : public ::testing::Test {
protected:
    /// Small whole numbers, whose products and sums are exact in any order.
    Vectors() {
        std::mt19937 random(1);
        for (int k = 0; k <= most_krylov_vectors; ++k) {
            std::vector<T>& values = on_host.emplace_back(size);
            for (T& value : values) value = static_cast<T>(static_cast<int>(random() % 21) - 10);
            views.push_back(on_device.emplace_back(values).view());
        }
    }

    static constexpr int size = 777;
    std::vector<std::vector<T>> on_host;
    std::vector<Buffer<T>> on_device;
    std::vector<View<const T>> views;
};

using Precisions = ::testing::Types<float, double>;
TYPED_TEST_SUITE(Vectors, Precisions);

TYPED_TEST(Vectors, ProjectOnABasisOfAnySize) {
    for (int count = 1; count <= most_krylov_vectors; ++count) {
        const Coefficients products =
            VectorKernels<TypeParam>::project(std::span(this->views).first(count), this->views.back());
        for (int k = 0; k < count; ++k) {
            const auto& basis = this->on_host[k];
            EXPECT_EQ(products[k],
                      std::inner_product(basis.begin(), basis.end(), this->on_host.back().begin(), 0.0));
        }
    }
}

TYPED_TEST(Vectors, CombineABasisOfAnySize) {
    std::vector<TypeParam> expected(this->size);
    Coefficients factors{};
    Buffer<TypeParam> sum(this->size);
    for (int k = 0; k < most_krylov_vectors; ++k) {
        factors[k] = k + 2;
        for (int i = 0; i < this->size; ++i)
            expected[i] += static_cast<TypeParam>(k + 2) * this->on_host[k][i];
        VectorKernels<TypeParam>::combine(std::span(this->views).first(k + 1), factors, sum);
        EXPECT_EQ(download(sum.view()), expected);
    }
}

}  // namespace
}  // namespace vane
