#pragma once

#include "kernels/pressure/predictor.hpp"

namespace vane {

/// What a correction works with, besides the flow.
struct Correction {
    /// The velocity that a unit pressure gradient causes in a step: the mobility. Then Rhie and Chow's V/a.
    Out response;
    /// For each axis, the mass that crosses a face for each unit of difference in p'.
    Out leak;

    VANE_FUNCTION double mobility(Index i) const { return response.read(0, i); }
    VANE_FUNCTION double grip(Index i) const { return response.read(1, i); }
};

/// The second half of a SIMPLE step: the change of pressure p' whose velocity, -mobility grad p', conserves
/// mass. Its system is in double precision, because a thin cell's velocity comes from a tiny difference of
/// p'.
template <int D>
struct CorrectorKernels {
    using System = PreciseForm<D>;

    /// Sets V/a, and the pressure gradient.
    static void couple(const Flow<D>& flow, const Correction& correction, Out pressure_gradient);
    /// Rhie and Chow's mass flows, and the leaks. Ghost cells must hold the gradient and the response.
    static void mass_flows(const Flow<D>& flow, const Region<Face>& faces, const Correction& correction,
                           In pressure_gradient);
    static void boundary_mass_flows(const Flow<D>& flow, const Correction& correction);
    /// `anchor` ties p' weakly to zero, per squared length, in a domain where nothing else sets its level.
    /// `mass_source` is per volume, and may be empty.
    static void assemble(const Flow<D>& flow, const Correction& correction, View<const double> mass_source,
                         double anchor, const Equations<System>& equations);
    /// Spreads the solution into a field, boundary faces included.
    static void spread(const Flow<D>& flow, const Correction& correction, View<const double> solution,
                       View<double> rise);
    /// Thin cells are stable only if what advects them conserves mass.
    static void correct_mass_flows(const Flow<D>& flow, const Correction& correction, In rise);
    /// Corrects the cells. `right_side` is the system's.
    static void correct(const Flow<D>& flow, const Relaxation& relaxation, const Correction& correction,
                        In rise, View<const double> right_side);
    /// The largest change of velocity since `start`, over its speed or the reference speed. Infinite once a
    /// state has left all physical bounds.
    static double largest_change(const Flow<D>& flow, In start);
};

}  // namespace vane
