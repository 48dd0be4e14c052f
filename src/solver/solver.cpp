#include "solver/solver.hpp"

#include "grid/coarsen.hpp"
#include "solver/density/density_solver.hpp"

namespace vane {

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
    Domain domain(world, grid, parts, types);
    if (grid.dimension == 2) return std::make_unique<DensitySolver<2>>(std::move(domain), mesh, problem);
    return std::make_unique<DensitySolver<3>>(std::move(domain), mesh, problem);
}

double bytes_per_cell(int dimension, const TurbulenceSettings& turbulence) {
    const bool laminar = turbulence.model == "laminar";
    if (dimension == 2) return laminar ? 1400 : 1900;
    return laminar ? 2600 : 3300;
}

}  // namespace vane
