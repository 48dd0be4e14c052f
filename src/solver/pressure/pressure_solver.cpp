#include "solver/pressure/pressure_solver.hpp"

#include <algorithm>

#include "kernels/pressure/fluxes.hpp"

namespace vane {
namespace {

constexpr KrylovLimits no_krylov{.tolerance = 1, .restart = 0, .iterations = 0};
constexpr KrylovLimits pressure_limits{
    .tolerance = 0.05, .restart = 10, .iterations = 30, .plain_tolerance = 0.1};

double cfl_of(double relaxation) {
    return relaxation / (1 - relaxation);
}

bool temperature_can_change(const Problem& problem) {
    const auto brings_heat = [&](const BoundarySettings& b) {
        const double reference = problem.reference.temperature;
        return b.heat_flux.value_or(0) != 0 || !b.profile.empty() ||
               b.temperature.value_or(reference) != reference ||
               b.total_temperature.value_or(reference) != reference;
    };
    return !problem.fluid.density || problem.source ||
           std::any_of(problem.boundaries.begin(), problem.boundaries.end(), brings_heat);
}

}  // namespace

template <int D>
PressureSolver<D>::PressureSolver(Domain domain, const Mesh& mesh, const Problem& problem)
    : Base(std::move(domain), mesh, problem, {3, cfl_of(problem.solver.relaxation), 1}),
      hybrid_(problem.solver.convection == Convection::hybrid),
      relaxation_{0, problem.solver.consistent, problem.solver.pressure_relaxation},
      coupling_(domain_.make_field(D + 1)),
      mass_flow_(domain_.make_field(D)),
      mobility_(domain_.make_field(1)),
      correction_(domain_.make_field(1)),
      momentum_(domain_.world(), this->hierarchy_, no_krylov),
      pressure_(domain_.world(), this->hierarchy_, pressure_limits, SIZE_MAX, 0.65) {
    if (temperature_can_change(problem)) energy_.emplace(domain_.world(), this->hierarchy_, no_krylov);
    // The longest wave that fits has a squared wavenumber of 10/extent^2, so this barely touches it.
    if (this->regulator_.pressure_floats()) anchor_ = 1e-2 / square(domain_.extent());
    resume({});
}

template <int D>
void PressureSolver<D>::resume(const Controls& controls) {
    // Another run may have left heat, which no equation here would carry off.
    if (!energy_) device::zero(equations_.state()[D + 1].address(), domain_.layout().size() * sizeof(double));
    mass_flow_.zero();
    Base::resume(controls);
    find_rates(this->controls().at("cfl"));
    project();
    this->refresh();
}

template <int D>
std::vector<NamedField> PressureSolver<D>::memory() {
    if (outflows_.components() == 0) outflows_ = domain_.make_field(2 * D);
    PressureFluxKernels<D>::export_mass_flows(pressure_flow(), outflows_);
    std::vector<NamedField> fields;
    for (int side = 0; side < 2 * D; ++side)
        fields.push_back({std::string("outflow_") + Side::numbered(side).name(), outflows_[side]});
    return fields;
}

template <int D>
void PressureSolver<D>::recall() {
    PressureFluxKernels<D>::import_mass_flows(pressure_flow(), outflows_);
    this->refresh();
}

template <int D>
void PressureSolver<D>::sped_up(double factor) {
    PressureFluxKernels<D>::scale_mass_flows(pressure_flow(), factor);
}

template <int D>
void PressureSolver<D>::find_inner_fluxes() {
    PressureFluxKernels<D>::fluxes(pressure_flow());
}

template <int D>
void PressureSolver<D>::find_rates(double cfl) {
    relaxation_.cfl = cfl;
    Predictor::rates(this->flow(), relaxation_, rate_[0], mobility_[0]);
    domain_.fill_ghosts(mobility_);
}

template <int D>
double PressureSolver<D>::step_mean_flow(Step& step) {
    predict();
    step.linear_iterations += project().iterations;
    Corrector::correct(pressure_flow(), relaxation_, mobility_[0], correction_,
                       pressure_.equations().right_side);
    const double change = domain_.world().max(Corrector::largest_change(this->flow(), start_));
    if (!std::isfinite(change)) return 0;
    this->find_residual(residual_);
    if (change > 1) return step.cfl > 3 ? 0.5 : 1;
    return change > 0.3 ? 1 : 1.5;
}

template <int D>
void PressureSolver<D>::predict() {
    const Flow<D>& flow = this->flow();
    Predictor::assemble_momentum(flow, residual_, rate_[0], momentum_.equations());
    MultigridKernels<D, float>::turn_couplings(momentum_.equations().matrix, this->turned_sides_, 0, D);
    momentum_.solve_roughly();
    if (energy_) {
        // A temperature that does not act on the flow obeys a linear equation, which needs no relaxation.
        const bool passive = !flow.fluid.is_gas() && flow.forces.expansion == 0;
        Predictor::assemble_energy(flow, residual_, rate_[0], passive ? 100 : 1, energy_->equations());
        energy_->solve_roughly();
        Predictor::add_temperature(flow, energy_->solution());
    }
    Predictor::add_velocity(flow, momentum_.solution());
    equations_.update_ghosts();
}

template <int D>
KrylovReport PressureSolver<D>::project() {
    PressureFluxKernels<D>::coupling(pressure_flow());
    domain_.fill_ghosts(coupling_, {.vectors = 1});
    PressureFluxKernels<D>::mass_flows(pressure_flow());
    Corrector::assemble(pressure_flow(), mobility_[0], equations_.mass_source(), anchor_,
                        pressure_.equations());
    const KrylovReport report = pressure_.solve();
    Corrector::spread(this->flow(), mobility_[0], pressure_.solution(), correction_[0]);
    domain_.fill_ghosts(correction_);
    Corrector::correct_mass_flows(pressure_flow(), mobility_[0], correction_);
    return report;
}

template <int D>
Vec<D + 2> PressureSolver<D>::squared_round_off() {
    return PressureFluxKernels<D>::squared_round_off(pressure_flow());
}

template class PressureSolver<2>;
template class PressureSolver<3>;

}  // namespace vane
