#pragma once

#include "kernels/pressure/rhie_chow.hpp"

namespace vane {

/// The face fluxes of the pressure-based solver.
template <int D>
struct PressureFluxKernels {
    static void scale_mass_flows(const Flow<D>& flow, double factor);
    /// Convert face mass flows to and from a cell field of the outflow through each side, which does not
    /// depend on how the grid is partitioned.
    static void export_flows(const Region<Cell>& cells, In flows, Out outflows);
    static void import_flows(const Region<Cell>& cells, In outflows, Out flows);

    /// The convective, pressure and viscous fluxes for the stored mass flows. `hybrid` selects Spalding's
    /// scheme in place of the reconstruction.
    static void fluxes(const Flow<D>& flow, bool hybrid, const Region<Face>& faces, const Fluxes<D>& through);
    /// As ResidualKernels::squared_norms, for the residual that round-off in the state would leave.
    static Vec<D + 2> squared_round_off(const Flow<D>& flow);
};

}  // namespace vane
