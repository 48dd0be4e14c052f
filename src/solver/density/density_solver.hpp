#pragma once

#include "kernels/flux/implicit.hpp"
#include "solver/density/navier_stokes.hpp"
#include "solver/linear/gmres.hpp"
#include "solver/linear/multigrid.hpp"
#include "solver/turbulence/turbulence_solver.hpp"

namespace vane {

/// Roe's scheme, converged by pseudo-transient Newton-Krylov steps that alternate with steps of the
/// turbulence.
template <int D>
class DensitySolver : public Solver {
public:
    DensitySolver(Domain domain, const Mesh& mesh, const Problem& problem);

    const Domain& domain() const override { return domain_; }
    std::vector<std::string> equations() const override;
    std::vector<Residual> residuals() override;
    Step iterate() override;

    std::vector<NamedField> unknowns() override;
    std::vector<NamedField> derived_fields() override;
    std::vector<SurfaceValues> surface() override;

    Controls controls() const override { return {{"cfl", cfl_}, {"circulation", circulation_}}; }
    void resume(const Controls& controls) override;

private:
    using Kernels = ImplicitKernels<D>;

    /// Brings everything, the residual last, up to date with the unknowns.
    void refresh();
    void linearise();
    KrylovReport solve_newton_system();
    /// Moves the state along the Newton direction and finds its residual. Returns the share of the full step
    /// that it took, or 0 if none is usable.
    double search_line(double error_at_start);
    double step_error();
    /// Lets the circulation and the turbulence follow the mean flow, and returns all residuals.
    std::vector<Residual> follow_mean_flow();
    std::vector<Residual> flow_residuals();
    [[noreturn]] void report_divergence();

    Domain domain_;
    Plane plane_;
    SolverSettings settings_;
    std::vector<BoundaryInput> inputs_;
    NavierStokes<D> equations_;
    Hierarchy hierarchy_;
    Multigrid<D + 2> multigrid_;
    Gmres gmres_;
    std::unique_ptr<TurbulenceSolver<D>> turbulence_;
    Buffer<TurnedSide> turned_sides_;
    Buffer<SurfaceValues> surface_;
    Field start_;
    Field residual_;
    Field displaced_residual_;
    Field rate_;
    Vec<D + 2> squared_round_off_{};
    double cfl_;
    double circulation_ = 0;
};

}  // namespace vane
