#pragma once

#include "kernels/exec/view.hpp"
#include "kernels/math/motion.hpp"

namespace vane {

/// The fields of a halo exchange: component c of index i is values[c * component_step + i * index_step].
template <class T>
struct HaloFields {
    View<T> values;
    int components;
    Index component_step;
    Index index_step;

    HaloFields<const T> to_read() const { return {values, components, component_step, index_step}; }
};

template <class T>
void pack(const HaloFields<const T>& fields, View<const Index> indices, View<T> message);
template <class T>
void unpack(const HaloFields<T>& fields, View<const Index> indices, View<const T> message);

/// Copies directly from sources to ghosts on this rank. No ghost may also be a source.
template <class T>
void mirror(const HaloFields<T>& fields, View<const Index> sources, View<const Index> ghosts);

/// A ghost cell across a periodic connection, and the rigid motion that transforms its values.
struct PeriodicGhost {
    Index index;
    Motion motion;
};

/// How a field's components transform under a rigid motion. From component `first` on come the tensors, then
/// the vectors, then the points.
struct TensorKinds {
    int first = 0;
    int tensors = 0;  ///< D x D each
    int vectors = 0;
    int points = 0;
    /// The last component is periodic after this mean gradient is subtracted, as is the temperature in a
    /// heated duct.
    Vec3 ramp{};
};

template <int D>
void move_ghosts(View<const PeriodicGhost> ghosts, Out field, TensorKinds kinds);

}  // namespace vane
