#include "solver/linear/multigrid.hpp"

#include "kernels/linear/vectors.hpp"
#include "solver/tune.hpp"

namespace vane {

template <int N>
Multigrid<N>::Multigrid(Hierarchy& hierarchy) : hierarchy_(hierarchy), scratch_(unknowns()) {
    for (const LinearLevel& level : hierarchy) {
        const Index vector_size = levels_.empty() ? 0 : N * (level.rows + level.ghosts);
        levels_.push_back({Buffer<Dense<N>>(level.rows), Buffer<Dense<N>>(level.neighbour.size()),
                           Buffer<Dense<N>>(level.line_cells.size()), Buffer<float>(vector_size),
                           Buffer<float>(vector_size), Buffer<float>(N * level.rows)});
    }
}

template <int N>
Stencil<N> Multigrid<N>::stencil(std::size_t level) {
    return {levels_[level].diagonal, levels_[level].coupling, hierarchy_[level].neighbour, hierarchy_[level].sides};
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
void Multigrid<N>::relax(std::size_t level, View<const float> b, View<float> x) {
    exchange(level, x);
    for (const Lines& colour : hierarchy_[level].colours) {
        Kernels::relax(stencil(level), colour, levels_[level].pivots, b, x, scratch_);
    }
}

template <int N>
void Multigrid<N>::cycle(std::size_t level, View<const float> b, View<float> x) {
    correct(level, b, x, true, 0);
}

template <int N>
void Multigrid<N>::correct(std::size_t level, View<const float> b, View<float> x, bool zero, int) {
    static const int maxlev = N > 2 ? tune("MGLEV", 99) : tune("TMGLEV", 99);
    static const int pre = N > 2 ? tune("PRE", 0) : tune("TPRE", 0);
    static const int post = N > 2 ? tune("POST", 1) : tune("TPOST", 1);
    static const int cpost = N > 2 ? tune("CPOST", 1) : tune("TCPOST", 1);
    static const int visits = N > 2 ? tune("VISITS", 1) : tune("TVISITS", 1);
    if (zero) device::zero(x.address(), x.size() * sizeof(float));
    if (level + 1 < levels_.size() && int(level) < maxlev) {
        for (int s = 0; s < pre; ++s) relax(level, b, x), zero = false;
        Level& coarse = levels_[level + 1];
        View<const float> r = b;
        if (!zero) {
            exchange(level, x);
            Kernels::multiply(stencil(level), x, levels_[level].r);
            combine({b, 1}, 1, {1}, -1, levels_[level].r);
            r = levels_[level].r;
        }
        Kernels::restrict_to(hierarchy_[level].aggregates(), r, coarse.b);
        for (int v = 0; v < visits; ++v) correct(level + 1, coarse.b, coarse.x, v == 0, 0);
        Kernels::prolong(hierarchy_[level].aggregates(), coarse.x, x);
    }
    for (int s = 0; s < (level == 0 ? post : cpost); ++s) relax(level, b, x);
}

template class Multigrid<1>;
template class Multigrid<2>;
template class Multigrid<4>;
template class Multigrid<5>;

}  // namespace vane
