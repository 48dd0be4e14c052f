#pragma once

#include "solver/cvfem/node_equations.hpp"
#include "solver/flow/common.hpp"
#include "solver/unsteady/statistics.hpp"

namespace vane::cvfem {

/// Glockner's control-volume finite-element method. It solves at the nodes, and gives the rest of the program
/// the values at the element centres.
class CvfemSolver : public Solver, private FlowIntegrals {
public:
    CvfemSolver(Domain domain, const Mesh& mesh, const Problem& problem);

    const Domain& domain() const override { return domain_; }
    std::vector<std::string> equations() const override;
    std::vector<Residual> residuals() override { return equations_.residuals(); }
    std::vector<std::string> counters() const override;
    std::vector<std::string> warnings() const override;
    Step iterate() override;

    std::vector<NamedField> unknowns() override;
    std::vector<DerivedField> derived_fields() override;
    std::vector<SurfaceValues> surface() override;
    double time() const override { return clock_.time; }
    const FlowIntegrals& integrals() const override { return *this; }

    Controls controls() const override;
    void resume(const Controls& controls) override;
    /// The nodal values, stored at the four corners of each cell.
    std::vector<NamedField> memory() override;
    void memory_restored() override;

private:
    Energy energy() const override;
    Drive drive() const override;
    double bulk_gauge_temperature(double x) const override;

    std::string name_of(int unknown) const;
    void set_start(const Mesh& mesh);
    /// Returns 0 if the step failed.
    double attempt_time_step(Step& step);
    void finish_time_step(Step& step);
    void update_cell_fields();

    Domain domain_;
    Plane plane_;
    Problem problem_;
    NodeEquations equations_;
    double cfl_;
    Clock clock_;
    Field rise_;  ///< the state's change over the last time step

    // In the cells.
    Field state_;
    Field gradient_;
    Field eddy_;
    Field cell_rise_;
    Field wall_distance_;
    Field corners_;
    Flow<2> flow_;
    LazyField vorticity_;
    std::optional<Statistics<2>> statistics_;
};

}  // namespace vane::cvfem
