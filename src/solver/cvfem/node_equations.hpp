#pragma once

#include "kernels/cvfem/momentum.hpp"
#include "kernels/cvfem/turbulence.hpp"
#include "solver/cvfem/scalar_step.hpp"

namespace vane::cvfem {

/// The equations at the nodes. One iteration solves each scalar in turn, and then the coupled pressure and
/// velocity.
class NodeEquations {
public:
    /// The caller must then set the state and call `restart`.
    NodeEquations(const Domain& domain, const Mesh& mesh, const Problem& problem);
    NodeEquations(const NodeEquations&) = delete;
    NodeEquations& operator=(const NodeEquations&) = delete;

    NodeDomain& nodes() { return nodes_; }
    const NodeFlow& flow() const { return flow_; }
    Field& state() { return state_; }
    /// The unknowns that are solved for, in the order of their equations.
    const std::vector<int>& unknowns() const { return unknowns_; }

    /// Continues from the owned nodes' state, after imposing the velocity constraints or the imposed profile.
    void restart();
    /// Updates the eddy viscosity, the recovered gradients and the integration points from the state.
    void refresh();
    void set_inertia(double rate, In past) { flow_.time_rate = rate, flow_.past = past; }

    std::vector<Residual> residuals();
    /// `step` gets the residuals from before the iteration. Returns the factor on the next CFL number, or 0
    /// on failure.
    double iterate(Step& step);
    /// The wall heat flux divided by cp, at the nodes. Empty without isothermal walls.
    Field wall_temperature_flux();

private:
    Scalar scalar_for(int unknown);
    double step_flow(double cfl, Step& step, Vec<6>& squares);
    std::vector<Residual> from_squares(const Vec<6>& of_flow,
                                       const std::vector<ScalarOutcome>& of_scalars) const;
    void remove_mean(int unknown);

    const Domain& domain_;
    CvfemSettings settings_;
    FluidSettings fluid_;
    std::optional<ScalarSettings> scalar_;
    std::optional<KEpsilon> model_;

    std::vector<int> unknowns_{pressure, velocity, velocity + 1, temperature};
    bool pressure_floats_ = true;
    bool has_isothermal_wall_ = false;
    bool is_heated_ = false;  ///< by a boundary or a source
    bool has_heat_ = false;

    NodeDomain nodes_;
    Field state_;
    Field eddy_;
    Field recovered_;
    Field force_;
    Field imposed_;  ///< the velocity; empty if it is solved for
    Field heat_terms_;
    Field scalar_terms_;
    Field turbulence_terms_;
    Buffer<IntegrationPoint> integration_points_;
    NodeFlow flow_;
};

}  // namespace vane::cvfem
