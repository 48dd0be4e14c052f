#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// A face, and the sign that turns its stored flux into the direction that is being measured.
struct SignedFace {
    Index face;
    int axis;
    double sign;
};

/// Body forces, and the integrals and shifts that control a closed or periodic flow. Sums are over this rank.
template <int D>
struct SourceKernels {
    /// Subtracts the body forces and the axisymmetric source terms from the residual.
    static void subtract_forces(const Flow<D>& flow, Out residual);
    static void subtract_uniform_force(const Flow<D>& flow, const Vec<D>& force, Out residual);

    /// The volume, and the integrals of gauge pressure and temperature.
    static Vec<3> integrals(const Flow<D>& flow);
    static Vec<D> momentum_imbalance(const Flow<D>& flow, In residual);
    static Vec<D> area(const Flow<D>& flow, View<const SignedFace> faces);
    static double mass_flow(const Flow<D>& flow, View<const SignedFace> faces);
    /// Adds to the pressure and the temperature, and multiplies the velocity.
    static void adjust(const Flow<D>& flow, double pressure, double velocity, double temperature);

    /// The mass flow through the plane at coordinate x on axis `along`, and the flow of gauge temperature.
    /// Both have a common factor; their ratio is the bulk temperature.
    static Vec<2> bulk_sums(const Flow<D>& flow, int along, double x);
};

}  // namespace vane
