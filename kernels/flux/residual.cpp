#include "kernels/flux/residual.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/flux/face.hpp"

namespace vane {
namespace {

template <int D, Limiter limiter>
void face_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes) {
    const Vec<D + 2> smooth = smooth_jumps(flow);
    for_each("Roe fluxes", faces, [=] VANE_KERNEL(Face face) {
        const FaceStates<D> sides = reconstruct<limiter>(flow, face, smooth);
        const Vec<D + 2> inviscid = roe_flux(flow.fluid, flow.upwinding, sides.left, sides.right,
                                             flow.grid.area(face.axis, face.right));
        fluxes.store(face.axis, face.right, inviscid + face_viscous_flux(flow, face));
    });
}

}  // namespace

template <int D>
void ResidualKernels<D>::gradients(const Flow<D>& flow, const Region<Cell>& cells) {
    for_each("flow gradients", cells, [=] VANE_KERNEL(Cell cell) {
        flow.gradient.store_rows(cell.index, cell_gradient<D + 1>(flow.grid, flow.state, 1, cell));
    });
}

template <int D>
void ResidualKernels<D>::roe_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes) {
    switch (flow.reconstruction.limiter) {
        case Limiter::none:
            return face_fluxes<D, Limiter::none>(flow, faces, fluxes);
        case Limiter::van_albada:
            return face_fluxes<D, Limiter::van_albada>(flow, faces, fluxes);
        case Limiter::van_leer:
            return face_fluxes<D, Limiter::van_leer>(flow, faces, fluxes);
        case Limiter::minmod:
            return face_fluxes<D, Limiter::minmod>(flow, faces, fluxes);
    }
}

template <int D>
void ResidualKernels<D>::gather(const Flow<D>& flow, const Fluxes<D>& fluxes, Out residual) {
    for_each("gather fluxes", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        Vec<D + 2> net{};
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis) {
            net += fluxes.load(axis, cell.index + cell.step(axis)) - fluxes.load(axis, cell.index);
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

template struct ResidualKernels<2>;
template struct ResidualKernels<3>;

}  // namespace vane
