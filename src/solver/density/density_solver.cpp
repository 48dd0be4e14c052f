#include "solver/density/density_solver.hpp"

#include <climits>

#include "kernels/flux/residual.hpp"

namespace vane {
namespace {

// A tighter solve is wasted, since the turbulence lags, and near shocks it makes steps less safe.
constexpr KrylovLimits newton_limits{.tolerance = 0.3, .restart = 10, .iterations = 10};

/// The CFL number doubles while steps go well, and halves when one had to be cut short or was hard to find.
double cfl_factor(double share_of_step, const KrylovReport& linear) {
    if (share_of_step < 0.4 || linear.reduction > 0.7) return 0.5;
    return share_of_step < 1 || linear.reduction > 0.4 ? 1 : 2;
}

}  // namespace

template <int D>
DensitySolver<D>::DensitySolver(Domain domain, const Mesh& mesh, const Problem& problem)
    : Base(std::move(domain), mesh, problem, {problem.solver.cfl, problem.solver.max_cfl, INT_MAX}),
      newton_(domain_.world(), this->hierarchy_, newton_limits),
      displaced_residual_(domain_.make_field(D + 2)) {
    this->refresh();
}

template <int D>
void DensitySolver<D>::find_inner_fluxes() {
    ResidualKernels<D>::roe_fluxes(this->flow());
}

template <int D>
double DensitySolver<D>::step_mean_flow(Step& step) {
    linearise();
    const double error_at_start = step_error();
    const KrylovReport linear = solve_newton_system();
    step.linear_iterations += linear.iterations;
    const double share = search_line(error_at_start);
    return share > 0 ? cfl_factor(share, linear) : 0;
}

template <int D>
void DensitySolver<D>::linearise() {
    const Flow<D>& flow = this->flow();
    const Stencil<D + 2> matrix = newton_.equations().matrix;
    Kernels::assemble(flow, rate_[0], matrix);
    BoundaryKernels<D>::jacobians(flow, matrix);
    MultigridKernels<D + 2, float>::turn_couplings(matrix, this->turned_sides_, 1, D);
    squared_round_off_ = Kernels::squared_round_off(flow, matrix);
}

// The products are differences of the full residual, so the first-order matrix is only the preconditioner.
template <int D>
KrylovReport DensitySolver<D>::solve_newton_system() {
    const Flow<D>& flow = this->flow();
    // A Krylov vector has length 1, so this moves a typical cell by 1e-8 of the scales.
    const double nudge = 1e-8 * std::sqrt(static_cast<double>(domain_.grid().cells()));
    Kernels::right_side(flow, residual_, newton_.equations());
    return newton_.solve([&](View<float> direction, View<float> product) {
        Kernels::displace(flow, start_, direction, nudge);
        this->find_residual(displaced_residual_);
        Kernels::product(flow, rate_[0], direction, nudge, residual_, displaced_residual_, product);
    });
}

template <int D>
double DensitySolver<D>::step_error() {
    return domain_.world().sum(Kernels::squared_step_error(this->flow(), start_, rate_[0], residual_));
}

template <int D>
double DensitySolver<D>::search_line(double error_at_start) {
    const Flow<D>& flow = this->flow();
    const double excess = domain_.world().max(Kernels::largest_change(flow, start_, newton_.solution()));
    if (!std::isfinite(excess)) return 0;
    double share = 1 / std::max(excess, 1.0);
    for (int halvings = 0;; ++halvings, share /= 2) {
        Kernels::displace(flow, start_, newton_.solution(), share);
        this->find_residual(residual_);
        const double error = step_error();
        // Round-off decides whether a step this small lowers the error.
        if (error < error_at_start || excess < 1e-11) return share;
        if (halvings == 3) return error < 100 * error_at_start ? share : 0;
    }
}

template class DensitySolver<2>;
template class DensitySolver<3>;

}  // namespace vane
