#include "kernels/flux/residual.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/flux/muscl.hpp"
#include "kernels/flux/viscous.hpp"

namespace vane {
namespace {

template <int D, Limiter limiter>
void face_fluxes(const Flow<D>& flow) {
    constexpr int n = D + 2;
    // Jumps below a twentieth of what the flow's speed can cause count as smooth.
    const Gas& gas = flow.gas;
    Vec<n> threshold = flow.scales();
    threshold[0] = at_most(threshold[0], gas.reference_pressure);
    threshold[D + 1] = at_most(square(gas.reference_speed) / gas.cp, gas.reference_temperature);
    threshold = 0.05 * threshold;

    for_each("face fluxes", flow.grid.faces, [=] VANE_KERNEL(Face face) {
        const Geometry<D>& grid = flow.grid;
        const Index l = face.left();
        const Index r = face.right;
        const Vec<D> area = grid.area(face.axis, r);
        const Vec<n> left = flow.state.template load<n>(l);
        const Vec<n> right = flow.state.template load<n>(r);
        const Vec<n> before = grid.reach[l - face.step] * (left - flow.state.template load<n>(l - face.step));
        const Vec<n> after = grid.reach[r + face.step] * (flow.state.template load<n>(r + face.step) - right);

        Vec<n> on_left;
        Vec<n> on_right;
        VANE_UNROLL
        for (int c = 0; c < n; ++c) {
            const double jump = right[c] - left[c];
            on_left[c] =
                left[c] + muscl_step<limiter>(before[c], jump, flow.reconstruction.kappa, threshold[c]);
            on_right[c] =
                right[c] - muscl_step<limiter>(after[c], jump, flow.reconstruction.kappa, threshold[c]);
        }
        const Vec<n> inviscid =
            roe_flux(flow.gas, flow.upwinding, State<D>::of(on_left), State<D>::of(on_right), area);

        const FlowGradient<D> mean = 0.5 * (flow.gradient.template load_rows<D + 1, D>(l) +
                                            flow.gradient.template load_rows<D + 1, D>(r));
        const FlowGradient<D> gradient =
            Span<D>(grid.centre(l), grid.centre(r), area)
                .gradient(mean, rise_between(State<D>::of(left), State<D>::of(right)));
        const double mu_t = 0.5 * (flow.eddy_viscosity[l] + flow.eddy_viscosity[r]);
        const Vec<n> viscous =
            viscous_flux(flow.gas, State<D>::of(0.5 * (left + right)), gradient, mu_t, area);

        flow.flux.store(r, inviscid + viscous, face.axis * n);
    });
}

}  // namespace

template <int D>
void ResidualKernels<D>::gradients(const Flow<D>& flow) {
    for_each("flow gradients", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        flow.gradient.store_rows(cell.index, cell_gradient<D + 1>(flow.grid, flow.state, 1, cell));
    });
}

template <int D>
void ResidualKernels<D>::fluxes(const Flow<D>& flow) {
    switch (flow.reconstruction.limiter) {
        case Limiter::none:
            return face_fluxes<D, Limiter::none>(flow);
        case Limiter::van_albada:
            return face_fluxes<D, Limiter::van_albada>(flow);
        case Limiter::minmod:
            return face_fluxes<D, Limiter::minmod>(flow);
    }
}

template <int D>
void ResidualKernels<D>::gather(const Flow<D>& flow, Out residual) {
    constexpr int n = D + 2;
    const In flux = flow.flux;
    for_each("gather fluxes", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        Vec<n> net{};
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis) {
            net += flux.load<n>(cell.index + cell.step(axis), axis * n) - flux.load<n>(cell.index, axis * n);
        }
        residual.store(cell.index, net);
    });
}

template <int D>
void ResidualKernels<D>::subtract_source(const Flow<D>& flow, In source, Out residual) {
    for_each("subtract source", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        residual.store(i, residual.load<D + 2>(i) - flow.grid.volume[i] * source.load<D + 2>(i));
    });
}

template <int D>
Vec<D + 2> ResidualKernels<D>::squared_norms(const Flow<D>& flow, In residual) {
    return reduce<D + 2>("flow residual norms", flow.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        return squares(flow.grid.per_area(cell) * residual.load<D + 2>(cell.index));
    });
}

template <int D>
void ResidualKernels<D>::properties(const Flow<D>& flow, View<double> density, View<double> viscosity) {
    const auto evaluate = [=] VANE_KERNEL(Index i) {
        const auto q = State<D>::at(flow.state, i);
        density[i] = flow.gas.density(q);
        viscosity[i] = flow.gas.viscosity(q.t);
    };
    for_each("cell properties", flow.grid.cells, [=] VANE_KERNEL(Cell cell) { evaluate(cell.index); });
    for_each("boundary properties", flow.grid.boundary_faces(),
             [=] VANE_KERNEL(Index f) { evaluate(flow.grid.boundary[f].ghost()); });
}

template struct ResidualKernels<2>;
template struct ResidualKernels<3>;

}  // namespace vane
