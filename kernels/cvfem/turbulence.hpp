// The standard k-epsilon model at the nodes, down to the outer edges of the wall elements.
#pragma once

#include "kernels/cvfem/scalar.hpp"
#include "kernels/turbulence/models/k_epsilon.hpp"

namespace vane::cvfem {

/// At all nodes.
void find_eddy_viscosity(const NodeFlow& flow, const KEpsilon& model, View<double> eddy);

/// At the owned nodes: the Scalar::terms of k or of epsilon.
void find_turbulence_terms(const NodeFlow& flow, const KEpsilon& model, int unknown, bool fixes_wall_k,
                           Out terms);

}  // namespace vane::cvfem
