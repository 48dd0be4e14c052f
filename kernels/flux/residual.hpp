#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// The kernels of the residual, in the order gradients, face fluxes, gather. Ghost cells must hold the state
/// before the gradients, and the gradients before the fluxes. The fluxes on boundary faces are overwritten
/// before the gather.
template <int D>
struct ResidualKernels {
    static void gradients(const Flow<D>& flow, const Region<Cell>& cells);
    static void roe_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes);
    static void jst_fluxes(const Flow<D>& flow, const JstDissipation& dissipation, const Region<Face>& faces,
                           const Fluxes<D>& fluxes);
    static void add_anisotropic_fluxes(const Flow<D>& flow, const Region<Face>& faces,
                                       const Fluxes<D>& fluxes);
    /// The residual: the net flux out of each cell.
    static void gather(const Flow<D>& flow, const Fluxes<D>& fluxes, Out residual);

    /// to += factor * more, for D + 2 components: in cells, and with `on_boundary` also on boundary faces.
    static void add(const Flow<D>& flow, Out to, double factor, In more, bool on_boundary = false);
    /// Subtracts a source per unit volume from the residual.
    static void subtract_source(const Flow<D>& flow, In source, Out residual);
    /// For each equation, the sum over this rank's cells of the squared residual per area.
    static Vec<D + 2> squared_norms(const Flow<D>& flow, In residual);
};

}  // namespace vane
