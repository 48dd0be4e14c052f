// The sensors by which the upwind schemes adapt to the local flow.
//
// A shock is a jump of pressure between two cells that the flow compresses:
//
//     strength = min(|dp|/p, -gamma du_n/c)
//
// In steady flow it also needs a Mach number near or above 1 beside it, which tells it from the compression
// at a coarsely resolved leading edge. A weak shock turns the limiter on. A strong one blends in the
// first-order HLL flux on all faces of the cell, which prevents the carbuncle (Quirk, Int. J. Numer. Meth.
// Fluids 18, 1994).
//
// The preconditioning speed is at least sqrt(2 |dp|/rho), so that a pressure difference in slow flow cannot
// drive an unbounded mass flux (Darmofal and Siu, J. Comput. Phys. 151, 1999).
#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

struct SensorSettings {
    double least_limiting;  ///< 1 if the limiter acts everywhere
    double most_limiting;   ///< 0 if it acts nowhere
    bool is_steady;
    double fastest_floor;  ///< the most to which pressure differences raise the preconditioning speed
};

template <int D>
struct SensorKernels {
    /// False if no cell is near enough to Mach 1, or far enough from the reference state, for a shock sensor
    /// to be on.
    static bool may_have_shocks(const Flow<D>& flow, bool is_steady);
    /// Sets each cell's Sensors, from the state in it and its neighbours.
    static void find(const Flow<D>& flow, const SensorSettings& settings, Out sensors);
};

}  // namespace vane
