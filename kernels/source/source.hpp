#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// A face, and the factor that turns its stored flux the way that counts.
struct CountedFace {
    Index face;
    int axis;
    double sign;
};

/// Body forces, and the sums and shifts that hold a closed or periodic flow in place. Sums are this rank's.
template <int D>
struct SourceKernels {
    /// Takes the body forces and the terms of axisymmetry off the residual.
    static void subtract_forces(const Flow<D>& flow, Out residual);
    static void subtract_uniform_force(const Flow<D>& flow, const Vec<D>& force, Out residual);

    /// The volume, and the integrals of gauge pressure and temperature.
    static Vec<3> integrals(const Flow<D>& flow);
    static Vec<D> momentum_imbalance(const Flow<D>& flow, In residual);
    static Vec<D> area(const Flow<D>& flow, View<const CountedFace> faces);
    static double mass_flow(const Flow<D>& flow, View<const CountedFace> faces);
    /// Adds to the pressure and the temperature, and multiplies the velocity.
    static void adjust(const Flow<D>& flow, double pressure, double velocity, double temperature);

    /// The mass flow through the plane at x along an axis, and the flow of gauge temperature with it, both
    /// times one factor.
    static Vec<2> bulk_sums(const Flow<D>& flow, int along, double x);
};

}  // namespace vane
