#pragma once

#include <cstdint>
#include <vector>

#include "solver/linear/hierarchy.hpp"

namespace vane {

/// A matrix of N x N blocks on the grid, and an approximate inverse of it.
/// Its vectors have room for the ghosts after the rows.
template <int N, class T = float>
class Multigrid {
public:
    /// With one level, a cycle is plain line relaxation. Summing an aggregate's rows makes diffusion twice
    /// too stiff, which a `coarse_stiffness` of about a half undoes where there is nothing else.
    explicit Multigrid(Hierarchy& hierarchy, std::size_t most_levels = SIZE_MAX, T coarse_stiffness = 1);

    Index unknowns() const { return N * hierarchy_[0].rows; }
    Index vector_size() const { return N * (hierarchy_[0].rows + hierarchy_[0].ghosts); }

    /// To be filled, and then prepared.
    Stencil<N, T> matrix() { return stencil(0); }
    void prepare();

    void multiply(View<T> x, View<T> product);
    /// One V-cycle from x = 0. It relaxes only on the way up, so it needs no residuals.
    void cycle(View<const T> b, View<T> x) { cycle(0, levels_.size() - 1, b, x); }

    /// Line relaxation alone, from x = 0.
    void relax(View<const T> b, View<T> x) { cycle(0, 0, b, x); }

private:
    using Kernels = MultigridKernels<N, T>;

    struct Level {
        Buffer<Dense<N, T>> diagonal;
        Buffer<Dense<N, T>> coupling;
        Buffer<Dense<N, T>> pivots;
        Buffer<T> b;  ///< these two on the coarser levels only
        Buffer<T> x;
    };

    Stencil<N, T> stencil(std::size_t level);
    void exchange(std::size_t level, View<T> x);
    void cycle(std::size_t level, std::size_t last_level, View<const T> b, View<T> x);

    Hierarchy& hierarchy_;
    T coarse_stiffness_;
    std::vector<Level> levels_;
    Buffer<T> scratch_;
};

}  // namespace vane
