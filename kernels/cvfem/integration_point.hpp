#pragma once

#include "kernels/cvfem/node_flow.hpp"

namespace vane::cvfem {

/// Computes NodeFlow::recovered at the owned nodes, from values at the centres of their sub-control volumes.
void recover_gradients(const NodeFlow& flow, Out recovered);

/// On all faces, from the state, the eddy viscosity and the recovered gradients.
void find_integration_points(const NodeFlow& flow, View<IntegrationPoint> integration_points);

/// The boundary state on a subface, given the pressure and the velocity interpolated to it.
VANE_FUNCTION State<2> subface_state(const Fluid& fluid, const BoundarySubface& subface, const Vec2& area,
                                     double p, const Vec2& u) {
    const BoundaryFace face{.type = subface.type, .normal = resize<3>((1 / (norm(area) + tiny)) * area)};
    return boundary_state<2>(fluid, face, subface.given, {p, u, 0}, {});
}

}  // namespace vane::cvfem
