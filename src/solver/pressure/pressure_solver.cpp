#include "solver/pressure/pressure_solver.hpp"

#include <algorithm>

#include "kernels/pressure/fluxes.hpp"

namespace vane {
namespace {

constexpr KrylovLimits pressure_limits{
    .tolerance = 0.05, .restart = 6, .iterations = 30, .plain_tolerance = 0.1};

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

/// Whether a boundary holds the velocity along a direction that is none of the axes.
bool holds_obliquely(const BoundaryFace& face) {
    const bool holds_normal = face.type == BoundaryType::slip || face.type == BoundaryType::symmetry ||
                              face.type == BoundaryType::farfield;
    const Vec3 shares = squares(face.normal);
    return holds_normal && std::max({shares[0], shares[1], shares[2]}) < 1 - 1e-8;
}

}  // namespace

template <int D>
PressureSolver<D>::PressureSolver(Domain domain, const Mesh& mesh, const Problem& problem)
    : Base(std::move(domain), mesh, problem, {3, cfl_of(problem.solver.relaxation), 1}),
      hybrid_(problem.solver.convection == Convection::hybrid),
      has_energy_(temperature_can_change(problem)),
      components_interact_(domain_.world().any(
          norm(problem.frame.rotation) > 0 || !problem.porous.empty() || this->turned_sides_.size() > 0 ||
          std::any_of(domain_.boundary_faces().begin(), domain_.boundary_faces().end(), holds_obliquely))),
      relaxation_{0, problem.solver.consistent, problem.solver.pressure_relaxation} {
    // The longest wave that fits has a squared wavenumber of 10/extent^2, so this barely touches it.
    if (this->regulator_.pressure_floats()) anchor_ = 1e-2 / square(domain_.extent());
    resume({});
}

template <int D>
void PressureSolver<D>::resume(const Controls& controls) {
    // Another run may have left heat, which no equation here would carry off.
    if (!has_energy_)
        device::zero(equations_.state()[D + 1].address(), domain_.layout().size() * sizeof(double));
    equations_.mass_flow().zero();
    Base::resume(controls);
    find_rates(this->controls().at("cfl"));
    project(false);
    this->refresh();
}

template <int D>
std::vector<NamedField> PressureSolver<D>::memory() {
    outflows_ = domain_.make_field(2 * D);
    PressureFluxKernels<D>::export_mass_flows(this->flow(), outflows_);
    std::vector<NamedField> fields;
    for (int side = 0; side < 2 * D; ++side)
        fields.push_back({std::string("outflow_") + Side::numbered(side).name(), outflows_[side]});
    return fields;
}

template <int D>
void PressureSolver<D>::recall() {
    PressureFluxKernels<D>::import_mass_flows(this->flow(), outflows_);
    this->refresh();
}

template <int D>
void PressureSolver<D>::sped_up(double factor) {
    PressureFluxKernels<D>::scale_mass_flows(this->flow(), factor);
}

template <int D>
void PressureSolver<D>::find_inner_fluxes(const Region<Face>& faces, const Fluxes<D>& fluxes) {
    PressureFluxKernels<D>::fluxes(this->flow(), hybrid_, faces, fluxes);
}

template <int D>
void PressureSolver<D>::find_rates(double cfl) {
    relaxation_.cfl = cfl;
    response_ = domain_.make_field(2);
    Predictor::rates(this->flow(), relaxation_, rate_[0], response_[0]);
}

template <int D>
double PressureSolver<D>::step_mean_flow(In start, Step& step) {
    outflows_ = {};
    predict();
    step.linear_iterations += project(true).iterations;
    const double change = domain_.world().max(Corrector::largest_change(this->flow(), start));
    if (!std::isfinite(change)) return 0;
    equations_.update_gradients();
    if (change > 1) return step.cfl > 3 ? 0.5 : 1;
    return change > 0.3 ? 1 : 1.5;
}

template <int D>
void PressureSolver<D>::predict() {
    const Buffer<float> warming = has_energy_ ? predict_temperature() : Buffer<float>{};
    components_interact_ ? predict_velocity<DenseForm<D, D>>() : predict_velocity<ComponentsForm<D>>();
    if (has_energy_) Predictor::add_temperature(this->flow(), warming);
    equations_.update_ghosts();
}

template <int D>
template <class Form>
void PressureSolver<D>::predict_velocity() {
    LinearSystem<Form> system(hierarchy_);
    Predictor::assemble_momentum(this->flow(), residual_, rate_[0], system.equations());
    residual_ = {};
    if constexpr (std::is_same_v<Form, DenseForm<D, D>>)
        turn_couplings<D, D>(system.equations().matrix, this->turned_sides_, 0);
    Predictor::add_velocity(this->flow(), system.solve_roughly(), Form::unknowns);
}

template <int D>
Buffer<float> PressureSolver<D>::predict_temperature() {
    const Flow<D>& flow = this->flow();
    // A temperature that does not act on the flow obeys a linear equation, which needs no relaxation.
    const bool passive = !flow.fluid.is_gas() && flow.forces.expansion == 0;
    LinearSystem<ScalarsForm<1, D>> system(hierarchy_);
    Predictor::assemble_energy(flow, residual_, rate_[0], passive ? 100 : 1, system.equations());
    return system.solve_roughly();
}

template <int D>
KrylovReport PressureSolver<D>::project(bool corrects_cells) {
    const Flow<D>& flow = this->flow();
    Field leak = domain_.make_field(D);
    const Correction correction{response_, leak};
    {
        Field gradient = domain_.make_field(D);
        Corrector::couple(flow, correction, gradient);
        domain_.fill_ghosts(response_);
        domain_.fill_ghosts_for(gradient, {.vectors = 1}, [&](const Portion& portion) {
            Corrector::mass_flows(flow, portion.faces, correction, gradient);
        });
        Corrector::boundary_mass_flows(flow, correction);
    }
    LinearSystem<typename Corrector::System> system(hierarchy_, {.stiffness = 0.65});
    const auto equations = system.equations();
    Corrector::assemble(flow, correction, equations_.mass_source(), anchor_, equations);
    const auto [solution, report] = system.solve(pressure_limits);

    Field rise = domain_.make_field(1);
    Corrector::spread(flow, correction, solution, rise[0]);
    domain_.fill_ghosts(rise);
    Corrector::correct_mass_flows(flow, correction, rise);
    if (corrects_cells) Corrector::correct(flow, relaxation_, correction, rise, equations.right_side);
    response_ = {};
    return report;
}

template <int D>
Vec<D + 2> PressureSolver<D>::squared_round_off() {
    return PressureFluxKernels<D>::squared_round_off(this->flow());
}

template class PressureSolver<2>;
template class PressureSolver<3>;

}  // namespace vane
