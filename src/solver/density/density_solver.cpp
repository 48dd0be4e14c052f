#include "solver/density/density_solver.hpp"

#include <climits>

#include "kernels/flux/residual.hpp"
#include "solver/density/linearise.hpp"

namespace vane {
namespace {

// A tighter tolerance gains nothing, since the turbulence lags, and near shocks it makes steps less robust.
constexpr KrylovLimits newton_limits{.tolerance = 0.3, .restart = 6, .iterations = 6};

/// The CFL number doubles after a good step, and halves if the line search cut the step short or the linear
/// solve converged poorly.
double cfl_factor(double under_relaxation, const KrylovReport& linear) {
    if (under_relaxation < 0.4 || linear.reduction > 0.7) return 0.5;
    return under_relaxation < 1 || linear.reduction > 0.4 ? 1 : 2;
}

}  // namespace

template <int D>
DensitySolver<D>::DensitySolver(Domain domain, const Mesh& mesh, const Problem& problem)
    : Base(std::move(domain), mesh, problem, {problem.solver.cfl, problem.solver.max_cfl, INT_MAX}) {
    this->refresh();
}

template <int D>
void DensitySolver<D>::find_inner_fluxes(const Region<Face>& faces, const Fluxes<D>& fluxes) {
    ResidualKernels<D>::roe_fluxes(this->flow(), faces, fluxes);
}

template <int D>
double DensitySolver<D>::step_mean_flow(In start, Step& step) {
    const double error_at_start = step_error(start);
    const auto [change, linear] = solve_newton_system(start);
    step.linear_iterations += linear.iterations;
    const double share = line_search(start, change, error_at_start);
    return share > 0 ? cfl_factor(share, linear) : 0;
}

// Jacobian-free Newton-Krylov: matrix-vector products are finite differences of the full residual, and the
// first-order matrix is only the preconditioner.
template <int D>
LinearSolution<float> DensitySolver<D>::solve_newton_system(In start) {
    const Flow<D>& flow = this->flow();
    // A Krylov vector has length 1, so a typical cell is perturbed by 1e-8 of the reference scales.
    const double perturbation = 1e-8 * std::sqrt(static_cast<double>(domain_.grid().cells()));
    LinearSystem<typename Kernels::System> newton(this->hierarchy_);
    linearise(flow, rate_[0], this->rotated_sides_, newton.equations().matrix);
    squared_round_off_ = Kernels::squared_round_off(flow, newton.equations().matrix);
    Kernels::right_side(flow, residual_, newton.equations().right_side);
    return newton.solve(newton_limits, [&](View<float> direction, View<float> product) {
        Field displaced_residual = domain_.make_field(D + 2);
        displace(start, direction, perturbation, displaced_residual);
        Kernels::product(flow, rate_[0], direction, perturbation, residual_, displaced_residual, product);
    });
}

template <int D>
void DensitySolver<D>::displace(In start, View<const float> change, double factor, Out residual) {
    Kernels::displace(this->flow(), start, change, factor);
    this->equations_.update_gradients();
    this->find_residual(residual);
}

template <int D>
double DensitySolver<D>::step_error(In start) {
    return domain_.world().sum(Kernels::squared_step_error(this->flow(), start, rate_[0], residual_));
}

template <int D>
double DensitySolver<D>::line_search(In start, View<const float> change, double error_at_start) {
    const double excess = domain_.world().max(Kernels::largest_change(this->flow(), start, change));
    if (!std::isfinite(excess)) return 0;
    double share = 1 / std::max(excess, 1.0);
    for (int halvings = 0;; ++halvings, share /= 2) {
        displace(start, change, share * this->under_relaxation(), residual_);
        const double error = step_error(start);
        // Round-off decides whether a step this small lowers the error.
        if (error < error_at_start || excess < 1e-11) return share;
        if (halvings == 3) return error < 100 * error_at_start ? share : 0;
    }
}

template class DensitySolver<2>;
template class DensitySolver<3>;

}  // namespace vane
