#pragma once

#include "kernels/source/body.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Gravity and the frame's rotation in the solver's axes. Rejects what would drive a 2D flow out of its
/// plane.
template <int D>
BodyForces<D> frame_forces(const Problem& problem, const Mesh& mesh);

/// For each row, the porous zone that contains the cell's centre, or -1. Rejects a zone without cells.
std::vector<int> porous_zones(const Domain& domain, const Plane& plane,
                              std::span<const PorousSettings> zones);
std::vector<PorousLoss> porous_losses(const Plane& plane, std::span<const PorousSettings> zones);

}  // namespace vane
