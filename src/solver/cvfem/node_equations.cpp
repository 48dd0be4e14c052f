#include "solver/cvfem/node_equations.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "kernels/cvfem/flow_update.hpp"
#include "kernels/cvfem/integration_point.hpp"
#include "kernels/exec/phase.hpp"
#include "solver/flow/common.hpp"
#include "solver/flow/prescribe.hpp"

namespace vane::cvfem {
namespace {

/// A field with value(position) at all nodes.
template <int N, class Value>
Field sampled_at(NodeDomain& nodes, const Value& value) {
    std::vector columns(N, std::vector<double>(nodes.positions().size()));
    for (std::size_t n = 0; n < nodes.positions().size(); ++n) {
        const Vec<N> here = value(n);
        for (int c = 0; c < N; ++c) columns[c][n] = here[c];
    }
    Field field = nodes.make_field(N);
    for (int c = 0; c < N; ++c) upload(field[c], columns[c]);
    nodes.exchange(field);
    return field;
}

Field imposed_velocity(NodeDomain& nodes, const Plane& plane, const std::string& path) {
    std::array<std::vector<double>, 3> u;
    nodes.world().agree([&] {
        const Profile profile = read_profile(path);
        if (!profile.has("u") && !profile.has("v") && !profile.has("w"))
            reject("{}: there is no column u, v or w", path);
        std::vector<Vec3> points;
        for (const Vec3& position : nodes.positions()) points.push_back(plane.point_to_user(position));
        const std::vector<InterpolationStencil> stencils = profile.locate(points);
        for (int a = 0; a < 3; ++a) {
            const std::string name{"uvw"[a]};
            u[a] = profile.has(name) ? profile.sample(name, stencils) : std::vector<double>(points.size());
        }
    });
    return sampled_at<2>(nodes, [&](std::size_t n) {
        return resize<2>(plane.to_solver({u[0][n], u[1][n], u[2][n]}));
    });
}

KEpsilon k_epsilon_of(const TurbulenceSettings& settings) {
    KEpsilon model;
    for (const Constant& constant : model.constants()) {
        if (settings.constants.contains(constant.name))
            *constant.value = settings.constants.at(constant.name);
    }
    return model;
}

}  // namespace

NodeEquations::NodeEquations(const Domain& domain, const Mesh& mesh, const Problem& problem)
    : domain_(domain),
      settings_(problem.solver.cvfem),
      fluid_(problem.fluid),
      scalar_(problem.scalar),
      is_heated_(problem.source != nullptr),
      nodes_(domain, mesh, problem),
      state_(nodes_.make_field(unknown_count)),
      eddy_(nodes_.make_field(1)),
      recovered_(nodes_.make_field(3)),
      turbulence_terms_(nodes_.make_field(Scalar::term_count)),
      integration_points_(nodes_.mesh().faces()) {
    if (problem.turbulence.model != "laminar") {
        model_ = k_epsilon_of(problem.turbulence);

        unknowns_.insert(unknowns_.end(), {kinetic, dissipation});
    }
    if (scalar_) unknowns_.push_back(concentration);
    bool is_shut = true;
    const BoundarySettings* heater = nullptr;
    for (const BoundarySettings& b : problem.boundaries) {
        is_shut &= is_impermeable(b.type);

        has_isothermal_wall_ |= b.type == BoundaryType::wall && b.temperature;
        if (b.heat_flux.value_or(0) != 0) heater = &b;
    }
    pressure_floats_ = pressure_floats(problem);
    is_heated_ |= boundaries_bring_heat(problem);
    nodes_.world().agree([&] {
        if (is_shut && heater != nullptr && !has_isothermal_wall_ && !problem.time)
            reject(
                "{}: in a closed domain, \"cvfem\" needs a wall with a temperature beside the heat flux of "
                "'{}'",
                heater->origin, heater->name);
    });

    const auto source_at = [&](std::size_t n) {
        return problem.source ? problem.source(nodes_.positions()[n]) : Vec<5>{};
    };
    Vec2 drive{};
    if (problem.drive) {
        const Vec3 period = mesh.plane().to_solver(problem.drive->translation);
        drive = (problem.drive->pressure_gradient.value() / norm(period)) * resize<2>(period);
    }
    force_ = sampled_at<2>(nodes_, [&](std::size_t n) {
        return drive + Vec2{source_at(n)[1], source_at(n)[2]};
    });
    heat_terms_ = sampled_at<3>(nodes_, [&](std::size_t n) {
        return Vec3{source_at(n)[4] / fluid_.cp(), 0, nodes_.wall_values(temperature)[n]};
    });
    if (scalar_)
        scalar_terms_ = sampled_at<3>(nodes_, [&](std::size_t n) {
            return Vec3{0, 0, nodes_.wall_values(concentration)[n]};
        });
    if (!settings_.imposed_profile.empty())
        imposed_ = imposed_velocity(nodes_, mesh.plane(), settings_.imposed_profile);
    eddy_.zero();
    flow_ = {.mesh = nodes_.mesh(),
             .fluid = make_fluid(problem.fluid, problem.reference),
             .friction_scale = model_ ? std::sqrt(std::sqrt(model_->c_mu)) : 0,
             .skew_upwind = settings_.skew_upwind,
             .state = state_,
             .eddy = eddy_[0],
             .recovered = recovered_,
             .integration_points = integration_points_,
             .force = force_};
}

void NodeEquations::restart() {
    if (imposed_.components() > 0) {
        device::zero(state_[pressure].address(), state_[pressure].size() * sizeof(double));
        copy(state_.view().slice(velocity, 2).values(), imposed_.view().values());
    } else {
        constrain_velocity(flow_.mesh, state_);
    }
    nodes_.exchange(state_);
    const std::vector<double> warmth = download(state_[temperature].slice(0, flow_.mesh.own_nodes));
    has_heat_ =
        nodes_.world().any(is_heated_ || std::ranges::any_of(warmth, [](double t) { return t != 0; }));
    refresh();
}

void NodeEquations::refresh() {
    const InPhase phase(Phase::residual);
    if (model_) find_eddy_viscosity(flow_, *model_, eddy_[0]);
    recover_gradients(flow_, recovered_);
    nodes_.exchange(recovered_);
    find_integration_points(flow_, integration_points_);
}

Scalar NodeEquations::scalar_for(int unknown) {
    const double mu = flow_.viscosity();
    if (unknown == temperature)
        return {unknown, mu / fluid_.prandtl, 1 / fluid_.turbulent_prandtl.value(), heat_terms_};
    if (unknown == concentration)
        return {unknown, mu / scalar_.value().schmidt, 1 / scalar_.value().turbulent_schmidt, scalar_terms_};
    const KEpsilon& model = model_.value();
    find_turbulence_terms(flow_, model, unknown, settings_.fixes_wall_k, turbulence_terms_);
    nodes_.exchange(turbulence_terms_);
    return {unknown, mu, 1 / (unknown == kinetic ? model.sigma_k : model.sigma_e), turbulence_terms_};
}

std::vector<Residual> NodeEquations::from_squares(const Vec<6>& of_flow,
                                                  const std::vector<ScalarOutcome>& of_scalars) const {
    std::vector<double> sums;
    for (int half = 0; half < 2; ++half) {
        sums.insert(sums.end(), of_flow.at + 3 * half, of_flow.at + 3 * half + 3);
        for (const ScalarOutcome& outcome : of_scalars) sums.push_back(outcome.squares[half]);
    }
    return residuals_from(domain_, sums);
}

std::vector<Residual> NodeEquations::residuals() {
    std::vector<ScalarOutcome> outcomes;
    for (const int unknown : std::span(unknowns_).subspan(3))
        outcomes.push_back(scalar_residual(nodes_, flow_, scalar_for(unknown)));
    Vec<6> squares{};
    if (imposed_.components() == 0) {
        Buffer<MomentumFlux> fluxes(flow_.mesh.faces());
        find_momentum_fluxes(flow_, fluxes);
        squares = assemble_flow(flow_, fluxes, {.cfl = HUGE_VAL}, NodeSystem<FlowForm>(nodes_, {}).matrix());
    }
    return from_squares(squares, outcomes);
}

double NodeEquations::iterate(Step& step) {
    std::vector<ScalarOutcome> outcomes;
    Vec<3> rungs{};
    for (const int unknown : std::span(unknowns_).subspan(3)) {
        if (unknown == temperature && !has_heat_) {
            outcomes.emplace_back();
            continue;
        }
        const Scalar scalar = scalar_for(unknown);
        // The other scalars are linear, and need pseudo-time damping only where no boundary fixes their
        // level.
        outcomes.push_back(step_scalar(nodes_, flow_, scalar, scalar.is_turbulence() ? step.cfl : 1e4,
                                       settings_.ladder, state_.view().slice(unknown, 1)));
        rungs += outcomes.back().rungs;
        if (unknown == dissipation) find_eddy_viscosity(flow_, model_.value(), eddy_[0]);
    }
    nodes_.world().sum(rungs.at);
    step.counts.resize(model_ ? 3 : 0);
    for (std::size_t n = 0; n < step.counts.size(); ++n) step.counts[n] += rungs[static_cast<int>(n)];

    Vec<6> squares{};
    const double factor = imposed_.components() > 0 ? 2 : step_flow(step.cfl, step, squares);
    step.residuals = from_squares(squares, outcomes);
    if (factor == 0 || !are_finite(step.residuals)) return 0;
    refresh();
    return factor;
}

double NodeEquations::step_flow(double cfl, Step& step, Vec<6>& squares) {
    const InPhase phase(Phase::assembly);
    NodeSystem<FlowForm> system(nodes_, {});
    {
        Buffer<MomentumFlux> fluxes(flow_.mesh.faces());
        find_momentum_fluxes(flow_, fluxes);
        const FlowDamping damping{cfl, 10 * flow_.fluid.reference_speed / domain_.extent(),
                                  pressure_floats_ ? 1e-5 : 0};
        squares = assemble_flow(flow_, fluxes, damping, system.matrix());
    }

    const LinearSolution<float> solved = system.solve({.tolerance = 0.1, .restart = 10, .iterations = 20});
    step.linear_iterations += solved.report.iterations;
    const double largest = nodes_.world().max(largest_change(flow_.mesh.own_nodes, solved.x));

    if (!std::isfinite(largest)) return 0;
    update_flow(flow_, solved.x, 1 / std::max(largest, 1.0), state_);
    if (pressure_floats_) remove_mean(pressure);
    nodes_.exchange(state_.view().slice(pressure, 3));
    // The CFL number grows while no velocity changes by half of the reference speed or more.
    return solved.report.reduction > 0.5 ? 0.5 : within(0.5 / (largest + tiny), 0.5, 2);
}

void NodeEquations::remove_mean(int unknown) {
    Vec<2> sums = integrate(flow_, unknown);
    nodes_.world().sum(sums.at);
    shift(state_[unknown].slice(0, flow_.mesh.own_nodes), -sums[1] / sums[0]);
}

Field NodeEquations::wall_temperature_flux() {
    return has_isothermal_wall_ ? scalar_wall_flux(nodes_, flow_, scalar_for(temperature)) : Field{};
}

}  // namespace vane::cvfem
