#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane {

/// The steps of one backward Euler step in pseudo-time: (Gamma V/dt + dR/dq) dq = -R.
/// The linear system counts dq in the flow's scales.
template <int D>
struct ImplicitKernels {
    using Values = Vec<D + 2>;
    using System = DenseForm<D + 2, D>;

    /// V/dt for each cell. Sound counts only along the cell's longest side: the line solves cover the others,
    /// and a thin cell would otherwise hold a boundary layer back by its aspect ratio.
    static void pseudo_time_rates(const Flow<D>& flow, double cfl, View<double> rate);
    /// The left side with first-order fluxes, except for those through boundaries.
    static void assemble(const Flow<D>& flow, View<const double> rate, const Stencil<System>& matrix);
    /// As squared_norms, for the residual that an error in the last digit of the state would leave.
    static Values squared_round_off(const Flow<D>& flow, const Stencil<System>& matrix);

    static void right_side(const Flow<D>& flow, In residual, View<float> b);
    /// state = start + factor * change.
    static void displace(const Flow<D>& flow, In start, View<const float> change, double factor);
    /// The left side times `direction`, from the residual of the state displaced by `factor` along it.
    static void product(const Flow<D>& flow, View<const double> rate, View<const float> direction,
                        double factor, In residual, In displaced_residual, View<float> result);

    /// The largest ratio of a cell's change to what one step may make: 20% of its pressure or temperature,
    /// and its speed or the reference speed. Infinite once a state has left all physical bounds.
    static double largest_change(const Flow<D>& flow, In start, View<const float> change);
    /// As squared_norms, for Gamma V/dt (state - start) + residual, with the equations weighed and added.
    static double squared_step_error(const Flow<D>& flow, In start, View<const double> rate, In residual);
};

}  // namespace vane
