#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/time/levels.hpp"

namespace vane {

/// The mean flow's kernels for a physical time step. Sums and maxima are over this rank.
template <int D>
struct StepKernels {
    /// Begins an implicit step: finds the `past` conserved variables, and extrapolates a first guess of the
    /// state. The pressure is extrapolated only if `with_pressure`.
    static void begin(const Flow<D>& flow, const BackwardDifference& difference, bool with_pressure, Out rise,
                      Out past);
    /// Adds the physical time derivative to the residual.
    static void add_inertia(const Flow<D>& flow, Out residual);

    /// A stage of Shu and Osher's Runge-Kutta scheme:  share * start + (1 - share) * (a forward Euler step).
    static void take_stage(const Flow<D>& flow, In start, double share, double step, In residual);
    /// The largest convective CFL number per unit time, and the inverse of the longest stable explicit step.
    /// Both are infinite once a state is out of physical bounds.
    static Vec<2> fastest_rates(const Flow<D>& flow);

    /// The upwind-central blending function of Travin, Shur, Strelets and Spalart (2002): 1 where the flow is
    /// irrotational or its eddies are modelled, and `least` where they are resolved. `least_rate` is the
    /// floor on the strain rate.
    static void find_upwind_share(const Flow<D>& flow, double least, double least_rate, View<double> share);
};

}  // namespace vane
