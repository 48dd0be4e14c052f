#include "solver/density/navier_stokes.hpp"

#include <algorithm>

#include "kernels/flux/residual.hpp"
#include "solver/density/prescribe.hpp"

namespace vane {
namespace {

template <int D>
Field sample_source(const Domain& domain, const Gas& gas, const std::function<Vec<5>(const Vec3&)>& source) {
    std::vector<std::vector<double>> x;
    for (int a = 0; a < D; ++a) x.push_back(download(domain.centres()[a]));
    std::vector values(D + 2, std::vector<double>(domain.layout().size()));
    const double reference_enthalpy = gas.cp * gas.temperature(0) + 0.5 * square(gas.reference_speed);
    for (const Run<Cell>& run : domain.layout().cell_runs()) {
        for (Index i = run.first.index; i < run.first.index + run.length; ++i) {
            const Vec<5> rate = source({x[0][i], x[1][i], D == 3 ? x[D - 1][i] : 0});
            for (int c = 0; c <= D; ++c) values[c][i] = rate[c];
            values[D + 1][i] = rate[4] - reference_enthalpy * rate[0];
        }
    }
    Field field = domain.make_field(D + 2);
    for (int c = 0; c < D + 2; ++c) upload(field[c], values[c]);
    return field;
}

}  // namespace

template <int D>
NavierStokes<D>::NavierStokes(Domain& domain, const Mesh& mesh, const Problem& problem,
                              std::span<const BoundaryInput> inputs)
    : domain_(domain),
      has_vortex_(std::any_of(problem.boundaries.begin(), problem.boundaries.end(),
                              [](const BoundarySettings& boundary) { return boundary.point_vortex; })),
      state_(domain.make_field(D + 2)),
      gradient_(domain.make_field((D + 1) * D)),
      eddy_viscosity_(domain.make_field(1)),
      flux_(domain.make_field(D * (D + 2))),
      properties_(domain.make_field(2)) {
    const Gas gas = make_gas(problem.fluid, problem.reference);
    const Vec3 free_stream = problem.reference.speed * WindAxes(problem.reference, mesh).drag;
    free_stream_ = resize<D>(mesh.plane().to_solver(free_stream));
    prescribed_ = Buffer<Prescribed>(prescribe(domain, mesh.plane(), inputs, gas, free_stream));
    if (problem.source) source_ = sample_source<D>(domain, gas, problem.source);

    const Vec<D + 2> start = State<D>{0, free_stream_, 0}.all();
    for (int c = 0; c < D + 2; ++c) upload(state_[c], std::vector(domain.layout().size(), start[c]));
    eddy_viscosity_.zero();

    const SolverSettings& settings = problem.solver;
    flow_ = {.grid = domain.geometry<D>(),
             .gas = gas,
             .upwinding = {settings.low_mach ? gas.reference_speed : HUGE_VAL, settings.entropy_fix},
             .reconstruction = {settings.limiter, settings.kappa},
             .prescribed = prescribed_,
             .state = state_,
             .gradient = gradient_,
             .eddy_viscosity = eddy_viscosity_[0],
             .flux = flux_};
}

template <int D>
Carrier<D> NavierStokes<D>::carrier() const {
    const In state = state_;
    Carrier<D> carrier{.grid = flow_.grid,
                       .density = properties_[0],
                       .viscosity = properties_[1],
                       .velocity = {state.values().slice(state.stride(), D * state.stride()), state.stride()},
                       .velocity_gradient = gradient_,
                       .reference_speed = flow_.gas.reference_speed};
    for (int axis = 0; axis < D; ++axis) carrier.mass_flux[axis] = flux_[axis * (D + 2)];
    return carrier;
}

template <int D>
void NavierStokes<D>::update_gradients() {
    domain_.fill_all_ghosts(state_, {.first = 1, .vectors = 1}, [&] { BoundaryKernels<D>::states(flow_); });
    ResidualKernels<D>::gradients(flow_);
    domain_.fill_ghosts(gradient_, {.tensors = 1, .vectors = 1});
}

template <int D>
void NavierStokes<D>::update_properties() {
    ResidualKernels<D>::properties(flow_, properties_[0], properties_[1]);
}

template <int D>
void NavierStokes<D>::find_residual(Out residual) {
    ResidualKernels<D>::fluxes(flow_);
    BoundaryKernels<D>::fluxes(flow_);
    ResidualKernels<D>::gather(flow_, residual);
    if (source_) ResidualKernels<D>::subtract_source(flow_, *source_, residual);
}

// Kutta and Joukowski: lift = rho U circulation.
template <int D>
double NavierStokes<D>::circulation_of_lift() const {
    if (!has_vortex_) return 0;
    const Vec<D> force = BoundaryKernels<D>::wall_force(flow_);
    const double lift_times_speed =
        domain_.world().sum(free_stream_[0] * force[1] - free_stream_[1] * force[0]);
    return lift_times_speed / (flow_.gas.density(State<D>{}) * dot(free_stream_, free_stream_));
}

template <int D>
void NavierStokes<D>::set_circulation(double circulation) {
    if (has_vortex_) BoundaryKernels<D>::place_vortex(flow_, free_stream_, circulation);
}

template class NavierStokes<2>;
template class NavierStokes<3>;

}  // namespace vane
