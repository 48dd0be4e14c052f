#pragma once

#include "kernels/pressure/predictor.hpp"

namespace vane {

/// The second half of a SIMPLE step: the change of pressure p' whose velocity, -mobility grad p', conserves
/// mass. Its system is in double precision, because a thin cell's velocity comes from a tiny difference of
/// p'.
template <int D>
struct CorrectorKernels {
    /// `anchor` ties p' weakly to zero, per squared length, in a domain where nothing else sets its level.
    /// `mass_source` is per volume, and may be empty.

    static void assemble(const PressureFlow<D>& flow, View<const double> mobility,
                         View<const double> mass_source, double anchor,
                         const Equations<1, double>& equations);
    /// Spreads the solution into a field, boundary faces included.
    static void spread(const Flow<D>& flow, View<const double> mobility, View<const double> solution,
                       View<double> correction);
    static void correct_mass_flows(const PressureFlow<D>& flow, View<const double> mobility, In correction);
    /// Corrects the cells. `right_side` is the system's.
    static void correct(const PressureFlow<D>& flow, const Relaxation& relaxation,
                        View<const double> mobility, In correction, View<const double> right_side);
    /// The largest change of velocity since `start`, over its speed or the reference speed. Infinite once a
    /// state has left all physical bounds.
    static double largest_change(const Flow<D>& flow, In start);
};

}  // namespace vane
