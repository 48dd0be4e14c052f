// Mass and momentum, as one system for the pressure and the velocity at the nodes.
#pragma once

#include "kernels/cvfem/matrix.hpp"
#include "kernels/cvfem/node_flow.hpp"

namespace vane::cvfem {

struct MomentumFlux {
    Vec2 flux;
    /// The Jacobian of the mass and momentum fluxes with respect to each corner's unknowns. The momentum rows
    /// freeze the mass flow and use first-order upwinding.
    Vec<4, Dense<3>> jacobian;
    Dense<3> stabilisation;  ///< diffusion across the face that the preconditioner adds
};

void find_momentum_fluxes(const NodeFlow& flow, View<MomentumFlux> fluxes);

struct FlowDamping {
    double cfl;
    double least_rate;  ///< the inverse pseudo-time scale where the fluid is at rest
    /// The fraction added to the mass equation's diagonal when no boundary sets the pressure level.
    double diagonal_boost;
};

/// Returns this rank's sums of squares: of the three residuals, and of their round-off.
Vec<6> assemble_flow(const NodeFlow& flow, View<const MomentumFlux> fluxes, const FlowDamping& damping,
                     const NodeMatrix<FlowForm>& matrix);

}  // namespace vane::cvfem
