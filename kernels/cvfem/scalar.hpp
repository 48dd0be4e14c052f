// The transport of one scalar:  rho D(value)/Dt = div((molecular + eddy_share mu_t) grad value) + rate.
#pragma once

#include "kernels/cvfem/matrix.hpp"
#include "kernels/cvfem/node_flow.hpp"
#include "kernels/cvfem/positivity.hpp"

namespace vane::cvfem {

struct Scalar {
    /// The components of `terms`. `fixed` is a node's Dirichlet value, or NaN if it has none.
    enum Term : int { rate, sink, fixed, term_count };

    int unknown;
    double molecular;
    double eddy_share;
    In terms;  ///< at all nodes, per volume; `sink` is the part of -d(rate)/d(value) that is implicit

    VANE_FUNCTION bool is_turbulence() const { return unknown == kinetic || unknown == dissipation; }
};

struct ScalarFlux {
    double carried;  ///< the advected value on the face
    double diffused;
    Vec<4, float> weight;  ///< the Jacobians of `carried` and, below, of `diffused`
    Vec<4, float> conductance;
};

/// The inputs of one implicit step of a scalar.
struct ScalarStep {
    NodeFlow flow;
    Scalar scalar;
    View<const ScalarFlux> fluxes;
    double cfl;
    /// For each node, the positivity ladder's rung for the elements round it. Empty if all are on
    /// sources_rung.
    View<const double> rungs;
};

void find_scalar_fluxes(const NodeFlow& flow, const Scalar& scalar, View<ScalarFlux> fluxes);

/// Returns this rank's sums of squares of the residual and of its round-off. The unknown is the scalar's
/// change, which for k and epsilon is relative to the value.
Vec<2> assemble_scalar(const ScalarStep& step, const NodeMatrix<SingleScalarForm>& matrix);

/// Assigns `rung` to each owned node whose new value would be at most `least` times its old value. Returns
/// the number of such nodes.
double flag_vanishing(Index nodes, View<const float> change, double least, int rung, View<double> rungs);
/// Sets the owned nodes' new values. A node on absolute_rung gets a point-Jacobi update from the old values.
void find_new_values(const ScalarStep& step, View<const float> change, View<double> values);
/// Counts the owned elements on each rung above sources_rung.
Vec<3> count_rungs(const ElementMesh& mesh, View<const double> rungs);

/// The scalar's flux from the wall per unit wall length, at the owned nodes on isothermal walls.
void find_wall_flux(const ScalarStep& step, View<double> wall_flux);

}  // namespace vane::cvfem
