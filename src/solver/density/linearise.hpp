#pragma once

#include "kernels/boundary/boundary.hpp"
#include "kernels/flux/implicit.hpp"
#include "kernels/linear/multigrid.hpp"

namespace vane {

/// Gamma V/dt plus the Jacobian of the first-order upwind residual, for `rate` = V/dt.
template <int D>
void linearise(const Flow<D>& flow, View<const double> rate, View<const RotatedSide> rotated_sides,
               const Stencil<DenseForm<D + 2, D>>& matrix) {
    ImplicitKernels<D>::assemble(flow, rate, matrix);
    BoundaryKernels<D>::jacobians(flow, matrix);
    rotate_couplings<D + 2, D>(matrix, rotated_sides, 1);
}

}  // namespace vane
