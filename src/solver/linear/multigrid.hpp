#pragma once

#include <vector>

#include "solver/linear/hierarchy.hpp"

namespace vane {

/// A matrix of N x N blocks on the grid, and an approximate inverse of it.
/// Its vectors have room for the ghosts after the rows.
template <int N>
class Multigrid {
public:
    explicit Multigrid(Hierarchy& hierarchy);

    Index unknowns() const { return N * hierarchy_[0].rows; }
    Index vector_size() const { return N * (hierarchy_[0].rows + hierarchy_[0].ghosts); }

    /// To be filled, and then prepared.
    Stencil<N> matrix() { return stencil(0); }
    void prepare();

    void multiply(View<float> x, View<float> product);
    /// One cycle from x = 0.
    void cycle(View<const float> b, View<float> x) { cycle(0, b, x); }

private:
    using Kernels = MultigridKernels<N>;

    struct Level {
        Buffer<Dense<N>> diagonal;
        Buffer<Dense<N>> coupling;
        Buffer<Dense<N>> pivots;
        Buffer<float> b;  ///< these two on the coarser levels only
        Buffer<float> x;
        Buffer<float> r;
    };

    Stencil<N> stencil(std::size_t level);
    void exchange(std::size_t level, View<float> x);
    void relax(std::size_t level, View<const float> b, View<float> x);
    void cycle(std::size_t level, View<const float> b, View<float> x);
    void correct(std::size_t level, View<const float> b, View<float> x, bool zero, int visits);

    Hierarchy& hierarchy_;
    std::vector<Level> levels_;
    Buffer<float> scratch_;
};

}  // namespace vane
