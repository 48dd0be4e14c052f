#include "solver/solver.hpp"

#include "grid/coarsen.hpp"
#include "solver/density/density_solver.hpp"
#include "solver/pressure/pressure_solver.hpp"

namespace vane {
namespace {

template <template <int> class Kind>
std::unique_ptr<Solver> make_in_dimension(Domain domain, const Mesh& mesh, const Problem& problem) {
    if (domain.dimension() == 2) return std::make_unique<Kind<2>>(std::move(domain), mesh, problem);
    return std::make_unique<Kind<3>>(std::move(domain), mesh, problem);
}

}  // namespace

double Problem::head(const Vec3& x) const {
    const Vec3 whirl = cross(frame.rotation, x - frame.centre);
    return fluid.density.value_or(0) *
           (dot(frame.gravity, x - frame.centre) + (frame.centrifugal ? 0.5 * dot(whirl, whirl) : 0));
}

std::vector<Residual> residuals_from(const Domain& domain, std::span<double> sums) {
    domain.world().sum(sums);
    const auto cells = static_cast<double>(domain.grid().cells());
    std::vector<Residual> residuals(sums.size() / 2);
    for (std::size_t e = 0; e < residuals.size(); ++e) {
        residuals[e] = {std::sqrt(sums[e] / cells), std::sqrt(sums[residuals.size() + e] / cells)};
    }
    return residuals;
}

std::unique_ptr<Solver> make_solver(const Communicator& world, const Mesh& mesh, const Problem& problem,
                                    int level) {
    ClosedGrid grid = mesh.solved.grid;
    std::vector<Part> parts = mesh.parts;
    for (int l = 0; l < level; ++l) {
        grid = coarsen(grid);
        parts = coarsen(parts, grid.dimension);
    }
    std::vector<BoundaryType> types;
    for (const BoundarySettings& boundary : problem.boundaries) types.push_back(boundary.type);
    const auto make = problem.solver.method == Method::roe ? make_in_dimension<DensitySolver>
                                                           : make_in_dimension<PressureSolver>;
    return make(Domain(world, grid, parts, types, mesh.axisymmetric), mesh, problem);
}

double bytes_per_cell(int dimension, Method method, const TurbulenceSettings& turbulence) {
    const bool planar = dimension == 2;
    const double mean_flow = method == Method::roe ? (planar ? 1200 : 2300) : (planar ? 600 : 850);
    return mean_flow + (turbulence.model == "laminar" ? 0 : 100);
}

}  // namespace vane
