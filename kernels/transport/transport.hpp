#pragma once

#include "kernels/flux/fluid.hpp"
#include "kernels/geometry/geometry.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane {

/// The mean flow, as the scalars that it carries see it. Any solver can supply one.
template <int D>
struct Carrier {
    Geometry<D> grid;
    Fluid fluid;
    In state;  ///< also on boundary faces
    In velocity_gradient;
    In mass_flow;  ///< for each axis, towards increasing index

    VANE_FUNCTION Vec<D> velocity(Index i) const { return state.load<D>(i, 1); }
    VANE_FUNCTION double density(Index i) const { return fluid.density(State<D>::at(state, i)); }
    VANE_FUNCTION double viscosity(Index i) const { return fluid.viscosity(state(D + 1, i)); }
};

/// What sets one scalar's equation apart from plain advection and diffusion.
struct ScalarForm {
    /// 1 if the diffusivity is kinematic, so that the density multiplies the divergence from outside; else 0.
    double kinematic = 0;
    /// The factor C of a term C |grad phi|^2 beside the divergence. On faces it keeps the matrix monotone.
    double gradient_squared = 0;
    /// How far past zero a step may go; 0 for a scalar that must stay positive.
    double slack = 0;
    /// The size below which errors count absolutely rather than relatively.
    double small = 0;
    /// The most that a step may add, in multiples of the value.
    double most_growth = 1e30;

    VANE_FUNCTION double size_of(double value) const { return std::abs(value) + small; }
};

template <int N>
struct Source {
    Vec<N> rate;  ///< per volume
    /// The part of -d(rate)/d(value) to treat implicitly, by rows. Its diagonal must not be negative.
    Mat<N> sink;

    /// Replaces scalar n's equation by scalar = value. The rest of its row of `sink` may then hold
    /// -d(value)/d(other).
    VANE_FUNCTION void fix(int n, double value) {
        rate[n] = value;
        sink[n] = -identity<N>()[n];
    }
    VANE_FUNCTION bool is_fixed(int n) const { return sink[n][n] < 0; }
};

/// N scalars that are solved together, each obeying  rho u . grad(phi) - div(diffusivity grad(phi)) = source.
/// Advection is upwind: first order, or second order with a limiter.
template <int N, int D>
struct Transport {
    Carrier<D> carrier;
    Vec<N, ScalarForm> form;
    bool second_order;
    Out value;
    In diffusion;  ///< the N gradients, then the N diffusivities
    In source;     ///< the members of a Source
};

template <int N, int D>
struct TransportKernels {
    using System = ScalarsForm<N, D>;

    /// The backward Euler step with V/dt = `rate`, for changes relative to each value. Returns the sums over
    /// the cells of the squared residuals per area, and then the same for the residuals that round-off would
    /// leave.
    static Vec<2 * N> assemble(const Transport<N, D>& scalars, const Region<Cell>& cells,
                               View<const double> rate, const Equations<System>& equations);
    /// Counts the couplings across boundaries by how much the value on each face follows its cell's.
    static void close_boundaries(const Geometry<D>& grid, View<const double> follows,
                                 const Stencil<System>& matrix);
    /// Adds a share of the change, but takes no scalar down by more than nine tenths.
    static void update(const Transport<N, D>& scalars, View<const float> change, double share);
};

}  // namespace vane
