// The whole viscous Roe residual: ghost cells, boundaries, gradients, fluxes and their sum.
#include <benchmark/benchmark.h>

#include "grid/closure.hpp"
#include "kernels/flux/residual.hpp"
#include "solver/flow/navier_stokes.hpp"
#include "support/grids.hpp"

namespace vane {
namespace {

template <int D>
void residual(benchmark::State& state) {
    const auto size = [&](int axis) { return axis < D ? static_cast<int>(state.range(axis)) : 1; };
    const Grid grid = test::mapped_block(D, {size(0), size(1), size(2)}, [](const Vec3& s) {
        return Vec3{4 * s[0], s[1] * (1 + s[0] * s[0]), D == 3 ? s[2] + 0.1 * s[0] * s[1] : 0};
    });
    Problem problem{.reference = {.mach = 0.2, .speed = 69.4, .pressure = 1e5, .temperature = 300}};
    std::vector<BoundarySelection> selections;
    std::vector<BoundaryType> types(2 * D, BoundaryType::wall);
    types[0] = BoundaryType::velocity_inlet;
    types[1] = BoundaryType::pressure_outlet;
    for (int side = 0; side < 2 * D; ++side) {
        selections.push_back({.name = Side::numbered(side).name()});
        problem.boundaries.push_back({.type = types[side]});
    }
    std::vector<std::string> warnings;
    const Mesh mesh(close_grid(grid, selections, {}, warnings), problem.boundaries, 1, 0);
    Domain domain(Communicator(), mesh.solved.grid, mesh.parts, types);
    NavierStokes<D> equations(domain, mesh, problem, read_boundary_input(domain, mesh, problem));
    Field result = domain.make_field(D + 2);

    for ([[maybe_unused]] auto iteration : state) {
        equations.update_gradients();
        equations.find_residual(
            [&](const Region<Face>& faces, const Fluxes<D>& fluxes) {
                ResidualKernels<D>::roe_fluxes(equations.flow(), faces, fluxes);
            },
            result);
        device::synchronize();
    }
    state.SetItemsProcessed(state.iterations() * grid.cells());
}

// The sizes of the flat plate, and of the Taylor-Green vortex on which a peer's step is timed.
BENCHMARK(residual<2>)->Args({136, 96});
BENCHMARK(residual<3>)->Args({64, 64, 64});

}  // namespace
}  // namespace vane

BENCHMARK_MAIN();
