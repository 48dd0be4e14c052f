#pragma once

#include "solver/flow/flow_rate_controller.hpp"
#include "solver/flow/recirculation.hpp"
#include "solver/turbulence/turbulence_solver.hpp"
#include "solver/unsteady/time_stepper.hpp"

namespace vane {

std::vector<RotatedSide> find_rotated_sides(const Domain& domain);

/// What the finite-volume solvers share: the equations, the turbulence, and an iteration that is rolled back
/// and shortened when it goes bad. Each supplies its inner fluxes and its step of the mean flow.
template <int D>
class FlowSolver : public Solver, private FlowIntegrals {
public:
    const Domain& domain() const override { return domain_; }
    std::vector<std::string> equations() const override;
    std::vector<Residual> residuals() override;
    Step iterate() override;

    std::vector<NamedField> unknowns() override;
    std::vector<DerivedField> derived_fields() override;
    std::vector<SurfaceValues> surface() override;
    double time() const override { return stepper_ ? stepper_->time() : 0; }
    const FlowIntegrals& integrals() const override { return *this; }

    Out external_force() override { return equations_.external_force(); }
    void external_force_changed() override;

    Controls controls() const override;
    void resume(const Controls& controls) override;
    std::vector<NamedField> memory() override;
    void recall() override { external_force_changed(); }

protected:
    struct Pace {
        double first_cfl;
        double largest_cfl;
        int most_turbulence_steps;
    };
    /// A solver's constructor ends with refresh().
    FlowSolver(Domain domain, const Mesh& mesh, const Problem& problem, const Pace& pace);

    /// Stores the fluxes on faces between cells, from the state and its gradients.
    virtual void find_inner_fluxes(const Region<Face>& faces, const Fluxes<D>& fluxes) = 0;
    /// Sets rate_ for the present state.
    virtual void find_rates(double cfl) = 0;
    /// Moves the state on from `start`, and leaves the new state's gradients and mass flows. It may release
    /// the residual. Returns the factor on the CFL number for the next step, or 0 if this one failed.
    virtual double step_mean_flow(In start, Step& step) = 0;
    /// This rank's sums of squares for the round-off levels.
    virtual Vec<D + 2> squared_round_off() = 0;

    /// Tells that every velocity has been multiplied by a factor.
    virtual void sped_up(double /*factor*/) {}
    /// Tell a solver that keeps more than the state of an implicit time step's beginning and end.
    virtual void begin_time_step(const BackwardDifference& /*difference*/) {}
    virtual void end_time_step() {}
    bool is_unsteady() const { return stepper_ != nullptr; }

    const Flow<D>& flow() const { return equations_.flow(); }
    /// How much of a full implicit step of the mean flow the turbulence can bear.
    double share_of_step() const { return share_of_step_; }
    /// From the present state and gradients, with the eddy viscosity held.
    void find_residual(Out residual);
    /// Brings everything, the residual last, up to date with the unknowns.
    void refresh(bool gradients_hold = false);

    Domain domain_;
    std::vector<BoundaryInput> inputs_;
    NavierStokes<D> equations_;
    FlowRateController<D> controller_;
    Hierarchy hierarchy_;
    Buffer<RotatedSide> rotated_sides_;

    Field residual_;
    Field rate_;  ///< V/dt, for the pseudo-time step dt

private:
    friend class TimeStepper<D>;

    Energy energy() const override;
    Drive drive() const override { return {controller_.drive(), controller_.bulk_velocity()}; }
    double bulk_gauge_temperature(double x) const override;
    double added_mass_flow() const override { return equations_.jets() ? equations_.jets()->mass_flow() : 0; }

    void allow_for(const TurbulenceModel& model, const Problem& problem);
    /// Lets all else follow a step of the mean flow, and returns all residuals.
    std::vector<Residual> follow_mean_flow();
    /// The far field's vortex, the turbulence and the regulator. Returns the turbulence's residuals.
    std::vector<Residual> advance_beside_mean_flow(int most_turbulence_steps);
    /// Whether following a step leaves its gradients true.
    bool gradients_outlast_step() const;
    std::vector<Residual> flow_residuals();
    [[noreturn]] void report_divergence();

    Plane plane_;
    Pace pace_;
    bool wall_functions_;
    std::string external_force_name_;
    std::unique_ptr<TurbulenceSolver<D>> turbulence_;
    std::vector<Recirculation<D>> recirculations_;
    Buffer<SurfaceValues> surface_;
    double cfl_;
    double circulation_ = 0;
    double share_of_step_ = 1;
    LazyField vorticity_;
    std::unique_ptr<TimeStepper<D>> stepper_;
};

}  // namespace vane
