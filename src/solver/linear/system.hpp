#pragma once

#include "solver/linear/gmres.hpp"
#include "solver/linear/multigrid.hpp"

namespace vane {

/// A linear system with N unknowns in each cell, and the means to solve it.
template <int N, class T = float>
class LinearSystem {
public:
    /// The last two are as for Multigrid.
    LinearSystem(const Communicator& world, Hierarchy& hierarchy, const KrylovLimits& limits,
                 std::size_t most_levels = SIZE_MAX, T coarse_stiffness = 1)
        : multigrid_(hierarchy, most_levels, coarse_stiffness),
          gmres_(world, multigrid_.unknowns(), multigrid_.vector_size(), limits) {}

    /// To be filled before each solve.
    Equations<N, T> equations() { return {multigrid_.matrix(), gmres_.right_side(), gmres_.weights()}; }

    KrylovReport solve() {
        return solve([this](View<T> x, View<T> product) { multigrid_.multiply(x, product); });
    }

    /// Solves for another operator, of which the matrix is only an approximation.
    KrylovReport solve(const typename Gmres<T>::Operator& multiply) {
        multigrid_.prepare();
        return gmres_.solve(multiply, [this](View<T> b, View<T> x) { multigrid_.cycle(b, x); });
    }

    /// One relaxation and one cycle. The first keeps a rough right side, as at a wall, from the coarser
    /// levels.
    void solve_roughly() {
        multigrid_.prepare();
        gmres_.solve_in_two_steps([this](View<T> x, View<T> product) { multigrid_.multiply(x, product); },
                                  [this](View<T> b, View<T> x) { multigrid_.relax(b, x); },
                                  [this](View<T> b, View<T> x) { multigrid_.cycle(b, x); });
    }

    View<const T> solution() const { return gmres_.solution(); }

private:
    Multigrid<N, T> multigrid_;
    Gmres<T> gmres_;
};

}  // namespace vane
