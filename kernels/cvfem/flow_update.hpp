// Applies the solution of the coupled system to the state at the nodes.
#pragma once

#include "kernels/cvfem/node_flow.hpp"

namespace vane::cvfem {

/// Returns the largest change in velocity, over the reference speed.
double largest_change(Index nodes, View<const float> change);
void update_flow(const NodeFlow& flow, View<const float> change, double share, Out state);
/// Imposes the boundaries' velocity constraints at the owned nodes.
void constrain_velocity(const ElementMesh& mesh, Out state);

/// The total volume of the owned nodes, and the volume integral of a component over them.
Vec<2> integrate(const NodeFlow& flow, int component);
void shift(View<double> values, double offset);

}  // namespace vane::cvfem
