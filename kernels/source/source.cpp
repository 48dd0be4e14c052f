#include "kernels/source/source.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/source/forces.hpp"

namespace vane {

template <int D>
void SourceKernels<D>::subtract_forces(const Flow<D>& flow, Out residual) {
    for_each("subtract forces", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const MomentumSource<D> source = momentum_source(flow, cell);
        residual.store(i,
                       residual.load<D + 2>(i) - flow.grid.volume[i] * join(0.0, source.force, source.power));
    });
}

template <int D>
void SourceKernels<D>::subtract_uniform_force(const Flow<D>& flow, const Vec<D>& force, Out residual) {
    for_each("subtract uniform force", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        residual.store(cell.index, residual.load<D>(cell.index, 1) - flow.grid.volume[cell.index] * force, 1);
    });
}

template <int D>
Vec<3> SourceKernels<D>::integrals(const Flow<D>& flow) {
    return reduce<3>("flow integrals", flow.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        const auto q = State<D>::at(flow.state, cell.index);
        return flow.grid.volume[cell.index] * Vec<3>{1, q.p, q.t};
    });
}

template <int D>
Vec<D> SourceKernels<D>::momentum_imbalance(const Flow<D>& flow, In residual) {
    return reduce<D>("momentum imbalance", flow.grid.cells, Sum{},
                     [=] VANE_KERNEL(Cell cell) { return residual.load<D>(cell.index, 1); });
}

template <int D>
Vec<D> SourceKernels<D>::area(const Flow<D>& flow, View<const SignedFace> faces) {
    return reduce<D>("section area", Indices{faces.size()}, Sum{}, [=] VANE_KERNEL(Index n) {
        return faces[n].sign * flow.grid.area(faces[n].axis, faces[n].face);
    });
}

template <int D>
double SourceKernels<D>::mass_flow(const Flow<D>& flow, View<const SignedFace> faces) {
    return reduce<1>("mass flow", Indices{faces.size()}, Sum{}, [=] VANE_KERNEL(Index n) {
        return Vec<1>{faces[n].sign * flow.mass_flow.read(faces[n].axis, faces[n].face)};
    })[0];
}

template <int D>
void SourceKernels<D>::adjust(const Flow<D>& flow, double pressure, double velocity, double temperature) {
    for_each("adjust flow", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const auto q = State<D>::at(flow.state, cell.index);
        flow.state.store(cell.index, join(q.p + pressure, velocity * q.u, q.t + temperature));
    });
}

// A cell's weight falls linearly with its centre's distance from the plane, to zero at one cell length.
template <int D>
Vec<2> SourceKernels<D>::bulk_sums(const Flow<D>& flow, int along, double x) {
    Vec<D> normal{};
    normal[along] = 1;
    return reduce<2>("bulk sums", flow.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const auto q = State<D>::at(flow.state, i);
        double frontal_area = 0;
        for (int axis = 0; axis < D; ++axis)
            frontal_area += std::abs(dot(flow.grid.mean_area(cell, axis), normal));
        const double offset = x - dot(flow.grid.centre(i), normal);
        const double share = at_least(1 - std::abs(offset) * frontal_area / flow.grid.volume[i], 0);
        return (share * frontal_area * flow.fluid.density(q) * dot(q.u, normal)) *
               Vec<2>{1, q.t + offset * flow.gradient.read(D * D + along, i)};
    });
}

template struct SourceKernels<2>;
template struct SourceKernels<3>;

}  // namespace vane
