#include "solver/density/density_solver.hpp"

#include <algorithm>

#include "kernels/flux/residual.hpp"
#include "solver/worst_cell.hpp"

namespace vane {
namespace {

// A tighter solve is wasted, since the turbulence lags, and near shocks it makes steps less safe.
constexpr KrylovLimits newton_limits{.tolerance = 0.3, .restart = 10, .iterations = 10};
constexpr double least_cfl = 1e-6;

/// The CFL number doubles while steps go well, and halves when one had to be cut short or was hard to find.
double cfl_factor(double share_of_step, const KrylovReport& linear) {
    if (share_of_step < 0.4 || linear.reduction > 0.7) return 0.5;
    return share_of_step < 1 || linear.reduction > 0.4 ? 1 : 2;
}

std::vector<TurnedSide> find_turned_sides(const Domain& domain) {
    std::vector<TurnedSide> sides;
    for (const Link& link : domain.links().touching) {
        if (!link.motion.rotates() || domain.parts()[link.part].rank != domain.world().rank()) continue;
        for_each_cell(link.cells, [&](const Ijk& at) {
            sides.push_back(
                {domain.layout().part(link.part).row(at), link.side.number(), link.motion.rotation});
        });
    }
    return sides;
}

}  // namespace

template <int D>
DensitySolver<D>::DensitySolver(Domain domain, const Mesh& mesh, const Problem& problem)
    : domain_(std::move(domain)),
      plane_(mesh.plane()),
      settings_(problem.solver),
      inputs_(read_boundary_input(domain_, mesh, problem)),
      equations_(domain_, mesh, problem, inputs_),
      hierarchy_(build_hierarchy(domain_)),
      multigrid_(hierarchy_),
      gmres_(domain_.world(), multigrid_.unknowns(), multigrid_.vector_size(), newton_limits),
      turbulence_(make_turbulence_solver(domain_, hierarchy_, equations_.carrier(), problem, inputs_)),
      turned_sides_(find_turned_sides(domain_)),
      surface_(std::ssize(domain_.boundary_faces())),
      start_(domain_.make_field(D + 2)),
      residual_(domain_.make_field(D + 2)),
      displaced_residual_(domain_.make_field(D + 2)),
      rate_(domain_.make_field(1)),
      cfl_(std::min(settings_.cfl, settings_.max_cfl)) {
    refresh();
}

template <int D>
void DensitySolver<D>::refresh() {
    equations_.set_circulation(circulation_);
    equations_.update_gradients();
    equations_.update_properties();
    if (turbulence_) turbulence_->refresh(equations_.eddy_viscosity());
    equations_.find_residual(residual_);
}

template <int D>
void DensitySolver<D>::linearise() {
    const Flow<D>& flow = equations_.flow();
    Kernels::pseudo_time_rates(flow, cfl_, rate_[0]);
    Kernels::assemble(flow, rate_[0], multigrid_.matrix());
    BoundaryKernels<D>::jacobians(flow, multigrid_.matrix());
    Kernels::turn_couplings(turned_sides_, multigrid_.matrix());
    multigrid_.prepare();
    squared_round_off_ = Kernels::squared_round_off(flow, multigrid_.matrix());
}

// The products are differences of the full residual, so the first-order matrix is only the preconditioner.
template <int D>
KrylovReport DensitySolver<D>::solve_newton_system() {
    const Flow<D>& flow = equations_.flow();
    // A Krylov vector has length 1, so this moves a typical cell by 1e-8 of the scales.
    const double nudge = 1e-8 * std::sqrt(static_cast<double>(domain_.grid().cells()));
    Kernels::right_side(flow, residual_, gmres_.right_side(), gmres_.weights());
    return gmres_.solve(
        [&](View<float> direction, View<float> product) {
            Kernels::displace(flow, start_, direction, nudge);
            equations_.update_gradients();
            equations_.find_residual(displaced_residual_);
            Kernels::product(flow, rate_[0], direction, nudge, residual_, displaced_residual_, product);
        },
        [&](View<float> b, View<float> x) { multigrid_.cycle(b, x); });
}

template <int D>
double DensitySolver<D>::step_error() {
    return domain_.world().sum(Kernels::squared_step_error(equations_.flow(), start_, rate_[0], residual_));
}

template <int D>
double DensitySolver<D>::search_line(double error_at_start) {
    const Flow<D>& flow = equations_.flow();
    const double excess = domain_.world().max(Kernels::largest_change(flow, start_, gmres_.solution()));
    if (!std::isfinite(excess)) return 0;
    double share = 1 / std::max(excess, 1.0);
    for (int halvings = 0;; ++halvings, share /= 2) {
        Kernels::displace(flow, start_, gmres_.solution(), share);
        equations_.update_gradients();
        equations_.find_residual(residual_);
        const double error = step_error();
        // Round-off decides whether a step this small lowers the error.
        if (error < error_at_start || excess < 1e-11) return share;
        if (halvings == 3) return error < 100 * error_at_start ? share : 0;
    }
}

template <int D>
std::vector<Residual> DensitySolver<D>::follow_mean_flow() {
    circulation_ = equations_.circulation_of_lift();
    std::vector<Residual> of_turbulence;
    if (turbulence_) {
        equations_.update_properties();
        of_turbulence = turbulence_->advance(rate_[0]);
    }
    refresh();
    std::vector<Residual> all = flow_residuals();
    all.insert(all.end(), of_turbulence.begin(), of_turbulence.end());
    return all;
}

template <int D>
Step DensitySolver<D>::iterate() {
    start_.copy_from(equations_.state());
    if (turbulence_) turbulence_->save();
    const double start_circulation = circulation_;

    for (Step step; cfl_ >= std::min(least_cfl, settings_.cfl); ++step.retries) {
        step.cfl = cfl_;
        linearise();
        const double error_at_start = step_error();
        const KrylovReport linear = solve_newton_system();
        step.linear_iterations += linear.iterations;
        if (const double share = search_line(error_at_start); share > 0) {
            step.residuals = follow_mean_flow();
            const auto is_finite = [](const Residual& residual) { return std::isfinite(residual.value); };
            if (std::all_of(step.residuals.begin(), step.residuals.end(), is_finite)) {
                cfl_ = std::min(cfl_factor(share, linear) * cfl_, settings_.max_cfl);
                return step;
            }
        }
        equations_.state().copy_from(start_);
        if (turbulence_) turbulence_->restore();
        circulation_ = start_circulation;
        refresh();
        cfl_ /= 4;
    }
    cfl_ = settings_.cfl;  // for a run that resumes with a mended case
    report_divergence();
}

template <int D>
std::vector<Residual> DensitySolver<D>::flow_residuals() {
    const Vec<D + 2> squared = ResidualKernels<D>::squared_norms(equations_.flow(), residual_);
    std::vector<double> sums(squared.at, squared.at + D + 2);
    sums.insert(sums.end(), squared_round_off_.at, squared_round_off_.at + D + 2);
    return residuals_from(domain_, sums);
}

template <int D>
std::vector<Residual> DensitySolver<D>::residuals() {
    std::vector<Residual> all = flow_residuals();
    if (turbulence_) {
        Kernels::pseudo_time_rates(equations_.flow(), cfl_, rate_[0]);
        for (const Residual& residual : turbulence_->residuals(rate_[0])) all.push_back(residual);
    }
    return all;
}

// The worst cell is the one whose mass is changing fastest, in steps of its own.
template <int D>
void DensitySolver<D>::report_divergence() {
    Kernels::pseudo_time_rates(equations_.flow(), 1, rate_[0]);
    std::vector<double> badness = download(residual_[0]);
    const std::vector<double> rate = download(rate_[0]);
    const std::vector<double> density = download(equations_.density());
    for (std::size_t i = 0; i < badness.size(); ++i)
        badness[i] = std::abs(badness[i] / (density[i] * rate[i]));
    throw divergence_at_worst(domain_, badness);
}

template <int D>
std::vector<std::string> DensitySolver<D>::equations() const {
    std::vector<std::string> names{"mass"};
    for (int a = 0; a < D; ++a) names.push_back(std::string("momentum_") + "xyz"[plane_.axes[a]]);
    names.emplace_back("energy");
    if (turbulence_) {
        for (const NamedField& field : turbulence_->unknowns()) names.push_back(field.name);
    }
    return names;
}

template <int D>
std::vector<NamedField> DensitySolver<D>::unknowns() {
    Field& state = equations_.state();
    std::vector<NamedField> fields{{"gauge_pressure", state[0]}};
    for (int a = 0; a < D; ++a) fields.push_back({{"uvw"[plane_.axes[a]]}, state[1 + a]});
    fields.push_back({"gauge_temperature", state[D + 1]});
    if (turbulence_) {
        for (const NamedField& field : turbulence_->unknowns()) fields.push_back(field);
    }
    return fields;
}

template <int D>
std::vector<NamedField> DensitySolver<D>::derived_fields() {
    if (!turbulence_) return {};
    return {{"mu_t", equations_.eddy_viscosity()[0]}, {"wall_distance", turbulence_->wall_distance()}};
}

template <int D>
std::vector<SurfaceValues> DensitySolver<D>::surface() {
    BoundaryKernels<D>::sample(equations_.flow(), surface_);
    return download(surface_.view());
}

template <int D>
void DensitySolver<D>::resume(const Controls& controls) {
    cfl_ = std::min(controls.at("cfl"), settings_.max_cfl);
    circulation_ = controls.at("circulation");
    refresh();
}

template class DensitySolver<2>;
template class DensitySolver<3>;

}  // namespace vane
