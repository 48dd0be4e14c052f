#include "experiment.hpp"

#include "solver/convergence.hpp"
#include "solver/sequencing.hpp"

namespace vane::test {
namespace {

Mesh mesh_for(const Grid& grid, const Problem& problem, const std::vector<PeriodicPair>& periodic,
              bool axisymmetric) {
    std::vector<BoundarySelection> selections;
    for (const BoundarySettings& boundary : problem.boundaries) selections.push_back({.name = boundary.name});
    std::vector<std::string> warnings;
    return {connect_grid(grid, selections, periodic, warnings), problem.boundaries, world().size(),
            problem.solver.sequence_levels, axisymmetric};
}

}  // namespace

Problem air_problem(double mach, double reynolds, std::vector<BoundarySettings> boundaries) {
    Problem problem{.boundaries = std::move(boundaries)};
    ReferenceSettings& reference = problem.reference;
    reference.mach = mach;
    reference.reynolds = reynolds;
    reference.temperature = 300;
    reference.speed = mach * std::sqrt(problem.fluid.gamma * problem.fluid.gas_constant * 300);
    reference.viscosity = sutherland_viscosity(300);
    reference.density = reynolds * reference.viscosity / reference.speed;
    reference.pressure = reference.density * problem.fluid.gas_constant * 300;
    return problem;
}

Experiment::Experiment(const Grid& grid, Problem flow, const std::vector<PeriodicPair>& periodic,
                       bool axisymmetric)
    : problem(std::move(flow)),
      mesh(mesh_for(grid, problem, periodic, axisymmetric)),
      solver(make_solver(world(), mesh, problem)) {}

::testing::AssertionResult Experiment::converges(double tolerance, int most_iterations) {
    Convergence convergence;
    convergence.record(solver->residuals());
    start_on_coarser_grids(*solver, mesh, problem, [](const CoarseProgress& /*progress*/) { return true; });
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
        convergence.record(solver->iterate().residuals);
        if (convergence.reached(tolerance)) return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "the residual fell only to " << convergence.least_fall();
}

std::vector<Experiment::Sample> Experiment::cells(const std::string& field) const {
    const Domain& domain = solver->domain();
    const std::vector<double> values = SolutionFields(*solver, mesh.plane(), problem).values(field);
    const std::vector<double> volume = download(domain.volume()[0]);
    const std::vector<Vec3> centres = domain.host_centres();
    std::vector<Sample> own;
    for (const Run<Cell>& run : domain.layout().cell_runs()) {
        for (Index i = run.first.index; i < run.first.index + run.length; ++i) {
            own.push_back({mesh.plane().point_to_user(centres[i]), volume[i], values[i]});
        }
    }
    return world().gather_all(own);
}

double Experiment::largest_error(const std::string& field,
                                 const std::function<double(const Vec3&)>& exact) const {
    double largest = 0;
    for (const Sample& cell : cells(field))
        largest = Max{}(largest, std::abs(cell.value - exact(cell.centre)));
    return largest;
}

double Experiment::mean_error(const std::string& field,
                              const std::function<double(const Vec3&)>& exact) const {
    Vec<2> sums{};
    for (const Sample& cell : cells(field))
        sums += cell.volume * Vec<2>{square(cell.value - exact(cell.centre)), 1};
    return std::sqrt(sums[0] / sums[1]);
}

double Experiment::measure(const MeasureSettings& settings) const {
    return MeasureEvaluator(*solver, mesh, problem, {settings}).read().measures[0];
}

Measurements Experiment::readings() const {
    return MeasureEvaluator(*solver, mesh, problem, {}).read();
}

}  // namespace vane::test
