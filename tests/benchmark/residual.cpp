// The whole viscous Roe residual: ghost cells, boundaries, gradients, fluxes and their sum.
#include <benchmark/benchmark.h>

#include "box_flow.hpp"
#include "kernels/flux/residual.hpp"
#include "solver/flow/navier_stokes.hpp"

namespace vane {
namespace {

template <int D>
void residual(benchmark::State& state) {
    const auto size = [&](int axis) { return axis < D ? static_cast<int>(state.range(axis)) : 1; };
    test::BoxFlow box(D, {size(0), size(1), size(2)});
    NavierStokes<D> equations(box.domain, box.mesh, box.problem,
                              read_boundary_input(box.domain, box.mesh, box.problem));
    Field result = box.domain.make_field(D + 2);

    for ([[maybe_unused]] auto iteration : state) {
        equations.update_gradients();
        equations.find_residual(
            [&](const Region<Face>& faces, const Fluxes<D>& fluxes) {
                ResidualKernels<D>::roe_fluxes(equations.flow(), faces, fluxes);
            },
            result);
        device::synchronize();
    }
    state.SetItemsProcessed(state.iterations() * box.mesh.user.cells());
}

// The sizes of the flat plate, and of the Taylor-Green vortex on which a peer's step is timed.
BENCHMARK(residual<2>)->Args({136, 96});
BENCHMARK(residual<3>)->Args({64, 64, 64});

}  // namespace
}  // namespace vane

BENCHMARK_MAIN();
