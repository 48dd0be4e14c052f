#include "kernels/halo/halo.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {

template <class T>
void pack(const HaloFields<const T>& fields, View<const Index> indices, View<T> message) {
    for_each("pack halo", Indices{indices.size()}, [=] VANE_KERNEL(Index n) {
        const Index first = indices[n] * fields.index_step;
        for (int c = 0; c < fields.components; ++c) {
            message[n * fields.components + c] = fields.values[first + c * fields.component_step];
        }
    });
}

template <class T>
void unpack(const HaloFields<T>& fields, View<const Index> indices, View<const T> message) {
    for_each("unpack halo", Indices{indices.size()}, [=] VANE_KERNEL(Index n) {
        const Index first = indices[n] * fields.index_step;
        for (int c = 0; c < fields.components; ++c) {
            fields.values[first + c * fields.component_step] = message[n * fields.components + c];
        }
    });
}

template <class T>
void mirror(const HaloFields<T>& fields, View<const Index> sources, View<const Index> ghosts) {
    for_each("mirror ghosts", Tasks{ghosts.size()}, [=] VANE_KERNEL(Index n) {
        const Index from = sources[n] * fields.index_step;
        const Index to = ghosts[n] * fields.index_step;
        for (int c = 0; c < fields.components; ++c) {
            fields.values[to + c * fields.component_step] =
                fields.values.read(from + c * fields.component_step);
        }
    });
}

template <int D>
void move_ghosts(View<const PeriodicGhost> ghosts, Out field, TensorKinds kinds) {
    for_each("move periodic ghosts", Indices{ghosts.size()}, [=] VANE_KERNEL(Index n) {
        const Index i = ghosts[n].index;
        const Motion motion = ghosts[n].motion;
        Mat<D> rotation;
        for (int r = 0; r < D; ++r) rotation[r] = resize<D>(motion.rotation[r]);

        field(field.components() - 1, i) += dot(kinds.ramp, motion.shift);
        int first = kinds.first;
        for (int t = 0; t < kinds.tensors; ++t, first += D * D) {
            Mat<D> tensor = field.load_rows<D, D>(i, first);
            for (int pass = 0; pass < 2; ++pass) {  // R T R^T
                for (int r = 0; r < D; ++r) tensor[r] = times(rotation, tensor[r]);
                tensor = transpose(tensor);
            }
            field.store_rows(i, tensor, first);
        }
        for (int v = 0; v < kinds.vectors + kinds.points; ++v, first += D) {
            const Vec<D> shift = v < kinds.vectors ? Vec<D>{} : resize<D>(motion.shift);
            field.store(i, times(rotation, field.load<D>(i, first)) + shift, first);
        }
    });
}

template void pack(const HaloFields<const float>&, View<const Index>, View<float>);
template void pack(const HaloFields<const double>&, View<const Index>, View<double>);
template void unpack(const HaloFields<float>&, View<const Index>, View<const float>);
template void unpack(const HaloFields<double>&, View<const Index>, View<const double>);
template void mirror(const HaloFields<float>&, View<const Index>, View<const Index>);
template void mirror(const HaloFields<double>&, View<const Index>, View<const Index>);
template void move_ghosts<2>(View<const PeriodicGhost>, Out, TensorKinds);
template void move_ghosts<3>(View<const PeriodicGhost>, Out, TensorKinds);

}  // namespace vane
