#pragma once

#include "kernels/pressure/rhie_chow.hpp"

namespace vane {

/// The face fluxes of the pressure-based solver.
template <int D>
struct PressureFluxKernels {
    static void coupling(const PressureFlow<D>& flow);
    /// Rhie and Chow's, from the state and the coupling, ghost cells included.
    static void mass_flows(const PressureFlow<D>& flow);
    static void scale_mass_flows(const PressureFlow<D>& flow, double factor);
    /// To and from a field with each cell's outflow through each side, which does not depend on the
    /// splitting.
    static void export_mass_flows(const PressureFlow<D>& flow, Out outflows);
    static void import_mass_flows(const PressureFlow<D>& flow, In outflows);

    /// What the mass flows carry, with pressure and friction.
    static void fluxes(const PressureFlow<D>& flow);
    /// As ResidualKernels::squared_norms, for the residual that an error in the last digit would leave.
    static Vec<D + 2> squared_round_off(const PressureFlow<D>& flow);
};

}  // namespace vane
