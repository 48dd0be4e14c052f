#include "solver/linear/multigrid.hpp"

namespace vane {

template <int N, class T>
Multigrid<N, T>::Multigrid(Hierarchy& hierarchy, std::size_t most_levels, T coarse_stiffness)
    : hierarchy_(hierarchy), coarse_stiffness_(coarse_stiffness), scratch_(unknowns()) {
    for (const LinearLevel& level : hierarchy) {
        if (levels_.size() == most_levels) break;
        const Index vector_size = levels_.empty() ? 0 : N * (level.rows + level.ghosts);
        levels_.push_back({Buffer<Dense<N, T>>(level.rows), Buffer<Dense<N, T>>(level.neighbour.size()),
                           Buffer<Dense<N, T>>(level.line_cells.size()), Buffer<T>(vector_size),
                           Buffer<T>(vector_size)});
    }
}

template <int N, class T>
Stencil<N, T> Multigrid<N, T>::stencil(std::size_t level) {
    return {levels_[level].diagonal, levels_[level].coupling, hierarchy_[level].neighbour,
            hierarchy_[level].sides};
}

template <int N, class T>
void Multigrid<N, T>::prepare() {
    Kernels::absorb_own_couplings(stencil(0));
    for (std::size_t l = 0; l < levels_.size(); ++l) {
        if (l > 0)
            Kernels::coarsen(stencil(l - 1), hierarchy_[l - 1].aggregates(), coarse_stiffness_, stencil(l));
        Kernels::factorise(stencil(l), hierarchy_[l].lines, levels_[l].pivots);
    }
}

template <int N, class T>
void Multigrid<N, T>::exchange(std::size_t level, View<T> x) {
    std::get<Halo<T>>(hierarchy_[level].halos).exchange({x, N, 1, N});
}

template <int N, class T>
void Multigrid<N, T>::multiply(View<T> x, View<T> product) {
    exchange(0, x);
    Kernels::multiply(stencil(0), x, product);
}

template <int N, class T>
void Multigrid<N, T>::cycle(std::size_t level, std::size_t last_level, View<const T> b, View<T> x) {
    if (level < last_level) {
        Level& coarse = levels_[level + 1];
        Kernels::restrict_to(hierarchy_[level].aggregates(), b, coarse.b);
        cycle(level + 1, last_level, coarse.b, coarse.x);
        Kernels::prolong(hierarchy_[level].aggregates(), coarse.x, x);
        exchange(level, x);
    } else {
        device::zero(x.address(), x.size() * sizeof(T));
    }
    for (const Lines& colour : hierarchy_[level].colours) {
        Kernels::relax(stencil(level), colour, levels_[level].pivots, b, x, scratch_);
    }
}

template class Multigrid<1, double>;
template class Multigrid<1, float>;
template class Multigrid<2, float>;
template class Multigrid<3, float>;
template class Multigrid<4, float>;
template class Multigrid<5, float>;

}  // namespace vane
