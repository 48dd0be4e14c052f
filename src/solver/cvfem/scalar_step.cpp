#include "solver/cvfem/scalar_step.hpp"

#include "kernels/exec/phase.hpp"

namespace vane::cvfem {
namespace {

constexpr KrylovLimits node_scalar_limits{.tolerance = 0.05, .restart = 10, .iterations = 20};
/// An inexact linear solve cannot tell a smaller fraction of the old value from zero.
constexpr double least_kept = 0.02;

Buffer<ScalarFlux> fluxes_of(const NodeFlow& flow, const Scalar& scalar) {
    Buffer<ScalarFlux> fluxes(flow.mesh.faces());
    find_scalar_fluxes(flow, scalar, fluxes);
    return fluxes;
}

/// The relative changes of k and epsilon are not smooth enough for multigrid.
NodeSystem<SingleScalarForm> system_for(NodeDomain& nodes, const Scalar& scalar) {
    return {nodes, {.most_levels = scalar.is_turbulence() ? 1 : SIZE_MAX}};
}

}  // namespace

ScalarOutcome scalar_residual(NodeDomain& nodes, const NodeFlow& flow, const Scalar& scalar) {
    const Buffer<ScalarFlux> fluxes = fluxes_of(flow, scalar);
    return {assemble_scalar({flow, scalar, fluxes, HUGE_VAL}, system_for(nodes, scalar).matrix())};
}

ScalarOutcome step_scalar(NodeDomain& nodes, const NodeFlow& flow, const Scalar& scalar, double cfl,
                          bool has_ladder, Out values) {
    const InPhase phase(scalar.is_turbulence() ? Phase::turbulence : Phase::assembly);
    const Buffer<ScalarFlux> fluxes = fluxes_of(flow, scalar);
    ScalarStep step{flow, scalar, fluxes, cfl};
    ScalarOutcome outcome;
    Field rungs = nodes.make_field(1);
    rungs.zero();
    Buffer<float> change;
    for (int rung = sources_rung; rung < absolute_rung; ++rung) {
        NodeSystem<SingleScalarForm> system = system_for(nodes, scalar);
        const Vec<2> squares = assemble_scalar(step, system.matrix());
        if (rung == sources_rung) outcome.squares = squares;
        change = system.solve(node_scalar_limits).x;
        if (!scalar.is_turbulence()) break;
        const double vanishing =
            flag_vanishing(flow.mesh.own_nodes, change, has_ladder ? least_kept : 0, rung + 1, rungs[0]);
        if (nodes.world().sum(vanishing) == 0) break;
        if (!has_ladder) {
            throw nodes.divergence_at(download(rungs[0]),
                                      std::string(scalar.unknown == kinetic ? "k" : "epsilon") +
                                          " went negative, and solver.positivity_ladder is off");
        }
        nodes.exchange(rungs);
        step.rungs = rungs[0];
    }
    if (step.rungs.size() > 0) outcome.rungs = count_rungs(flow.mesh, step.rungs);

    Field next = nodes.make_field(1);
    find_new_values(step, change, next[0]);
    nodes.exchange(next);
    copy(values.values(), next.view().values());
    return outcome;
}

Field scalar_wall_flux(NodeDomain& nodes, const NodeFlow& flow, const Scalar& scalar) {
    const Buffer<ScalarFlux> fluxes = fluxes_of(flow, scalar);
    Field wall_flux = nodes.make_field(1);
    find_wall_flux({flow, scalar, fluxes, HUGE_VAL}, wall_flux[0]);
    nodes.exchange(wall_flux);
    return wall_flux;
}

}  // namespace vane::cvfem
