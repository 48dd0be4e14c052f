#pragma once

#include <cstdint>
#include <vector>

#include "solver/linear/hierarchy.hpp"

namespace vane {

/// A matrix of N x N blocks on the grid, and an approximate inverse of it.
/// Its vectors have room for the ghosts after the rows.
template <int N>
class Multigrid {
public:
    /// With one level, a cycle is plain line relaxation.
    explicit Multigrid(Hierarchy& hierarchy, std::size_t most_levels = SIZE_MAX);

    Index unknowns() const { return N * hierarchy_[0].rows; }
    Index vector_size() const { return N * (hierarchy_[0].rows + hierarchy_[0].ghosts); }

    /// To be filled, and then prepared.
    Stencil<N> matrix() { return stencil(0); }
    void prepare();

    void multiply(View<float> x, View<float> product);
    /// One V-cycle from x = 0. It relaxes only on the way up, so it needs no residuals.
    void cycle(View<const float> b, View<float> x) { cycle(0, b, x); }

private:
    using Kernels = MultigridKernels<N>;

    struct Level {
        Buffer<Dense<N>> diagonal;
        Buffer<Dense<N>> coupling;
        Buffer<Dense<N>> pivots;
        Buffer<float> b;  ///< these two on the coarser levels only
        Buffer<float> x;
    };

    Stencil<N> stencil(std::size_t level);
    void exchange(std::size_t level, View<float> x);
    void cycle(std::size_t level, View<const float> b, View<float> x);

    Hierarchy& hierarchy_;
    std::vector<Level> levels_;
    Buffer<float> scratch_;
};

}  // namespace vane
