#pragma once

#include "kernels/flux/fluid.hpp"
#include "kernels/geometry/geometry.hpp"
#include "kernels/linear/stencil.hpp"
#include "kernels/math/tensor.hpp"

namespace vane {

/// The mean flow, as the scalars that it carries see it. Any solver can supply one.
template <int D>
struct Carrier {
    Geometry<D> grid;
    Fluid fluid;
    In state;      ///< also on boundary faces
    In gradient;   ///< of the velocity, then of the temperature
    In mass_flow;  ///< for each axis, towards increasing index
    Vec3 frame;    ///< its angular velocity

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
    /// 0 for a scalar that neither moves with the flow nor changes in time, as in elliptic relaxation.
    double carried = 1;

    /// The share of each step's change that is taken.
    double relaxation = 0.85;

    VANE_FUNCTION double size_of(double value) const { return std::abs(value) + small; }
};

template <int N>
struct Source {
    /// On the diagonal of `sink`, it marks a fixed scalar.
    static constexpr double fixed = -1;

    Vec<N> rate;  ///< per volume
    /// The part of -d(rate)/d(value) to treat implicitly, by rows. Its diagonal must not be negative.
    Mat<N> sink;

    /// Replaces scalar n's equation by scalar = value. The rest of its row of `sink` may then hold
    /// -d(value)/d(other).
    VANE_FUNCTION void fix(int n, double value) {
        rate[n] = value;
        sink[n] = {};
        sink[n][n] = fixed;
    }
    VANE_FUNCTION bool is_fixed(int n) const { return sink[n][n] < 0; }
};

/// Two sets of scalars that a step does not couple.
template <int N, int M>
VANE_FUNCTION Source<N + M> side_by_side(const Source<N>& first, const Source<M>& second) {
    Source<N + M> both{resize<N + M>(first.rate), resize_square<N + M>(first.sink)};
    for (int r = 0; r < M; ++r) {
        both.rate[N + r] = second.rate[r];
        for (int c = 0; c < M; ++c) both.sink[N + r][N + c] = second.sink[r][c];
    }
    return both;
}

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

    VANE_FUNCTION Source<N> source_at(Index i) const {
        return {source.load<N>(i), source.load_rows<N, N>(i, N)};
    }
};

template <int N, int D>
struct TransportKernels {
    using System = ScalarsForm<N, D>;

    /// The backward Euler step with V/dt = `rate`, for changes relative to each value. Returns the sums over
    /// the cells of the squared residuals per area, and then the same for the residuals that round-off would
    /// leave.
    static Vec<2 * N> assemble(const Transport<N, D>& scalars, const Region<Cell>& cells,
                               View<const double> rate, const Equations<System>& equations);
    /// Puts the time derivative, rho rate (value - past), in the source.
    static void add_inertia(const Transport<N, D>& scalars, double rate, In past, Out source);
    /// Counts the couplings across boundaries. `follows` has the N x N derivatives of each face's values by
    /// its cell's.
    static void close_boundaries(const Transport<N, D>& scalars, In follows, const Stencil<System>& matrix);
    /// Adds the relaxed change, but takes no scalar down by more than nine tenths.
    static void update(const Transport<N, D>& scalars, View<const float> change);
};

}  // namespace vane
