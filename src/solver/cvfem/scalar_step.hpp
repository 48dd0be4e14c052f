#pragma once

#include "kernels/cvfem/scalar.hpp"
#include "solver/cvfem/node_domain.hpp"

namespace vane::cvfem {

struct ScalarOutcome {
    /// This rank's sums of squares of the residual before the step, and of its round-off.
    Vec<2> squares;
    Vec<3> rungs{};  ///< this rank's element counts, as from count_rungs
};

/// Evaluates the residual without taking a step.
ScalarOutcome scalar_residual(NodeDomain& nodes, const NodeFlow& flow, const Scalar& scalar);

/// One implicit step. It overwrites `values`, the scalar's component of the flow's state.
///
/// Where k or epsilon would vanish, the elements round that node move up a rung of the positivity ladder and
/// the step is repeated. Without the ladder it throws a Divergence and leaves `values` unchanged.
ScalarOutcome step_scalar(NodeDomain& nodes, const NodeFlow& flow, const Scalar& scalar, double cfl,
                          bool has_ladder, Out values);

/// The scalar's flux from the wall per unit wall length, at each node on an isothermal wall.
Field scalar_wall_flux(NodeDomain& nodes, const NodeFlow& flow, const Scalar& scalar);

}  // namespace vane::cvfem
