#include "solver/linear/multigrid.hpp"

namespace vane {

template <int N>
Multigrid<N>::Multigrid(Hierarchy& hierarchy, std::size_t most_levels)
    : hierarchy_(hierarchy), scratch_(unknowns()) {
    for (const LinearLevel& level : hierarchy) {
        if (levels_.size() == most_levels) break;
        const Index vector_size = levels_.empty() ? 0 : N * (level.rows + level.ghosts);
        levels_.push_back({Buffer<Dense<N>>(level.rows), Buffer<Dense<N>>(level.neighbour.size()),
                           Buffer<Dense<N>>(level.line_cells.size()), Buffer<float>(vector_size),
                           Buffer<float>(vector_size)});
    }
}

template <int N>
Stencil<N> Multigrid<N>::stencil(std::size_t level) {
    return {levels_[level].diagonal, levels_[level].coupling, hierarchy_[level].neighbour,
            hierarchy_[level].sides};
}

template <int N>
void Multigrid<N>::prepare() {
    Kernels::absorb_own_couplings(stencil(0));
    for (std::size_t l = 0; l < levels_.size(); ++l) {
        if (l > 0) Kernels::coarsen(stencil(l - 1), hierarchy_[l - 1].aggregates(), stencil(l));
        Kernels::factorise(stencil(l), hierarchy_[l].lines, levels_[l].pivots);
    }
}

template <int N>
void Multigrid<N>::exchange(std::size_t level, View<float> x) {
    hierarchy_[level].halo.exchange({x, N, 1, N});
}

template <int N>
void Multigrid<N>::multiply(View<float> x, View<float> product) {
    exchange(0, x);
    Kernels::multiply(stencil(0), x, product);
}

template <int N>
void Multigrid<N>::cycle(std::size_t level, View<const float> b, View<float> x) {
    device::zero(x.address(), x.size() * sizeof(float));
    if (level + 1 < levels_.size()) {
        Level& coarse = levels_[level + 1];
        Kernels::restrict_to(hierarchy_[level].aggregates(), b, coarse.b);
        cycle(level + 1, coarse.b, coarse.x);
        Kernels::prolong(hierarchy_[level].aggregates(), coarse.x, x);
        exchange(level, x);
    }
    for (const Lines& colour : hierarchy_[level].colours) {
        Kernels::relax(stencil(level), colour, levels_[level].pivots, b, x, scratch_);
    }
}

template class Multigrid<1>;
template class Multigrid<2>;
template class Multigrid<4>;
template class Multigrid<5>;

}  // namespace vane
