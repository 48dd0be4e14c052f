// Rhie and Chow's face velocity (AIAA J. 21, 1983), which couples neighbouring pressures on a collocated
// grid:
//
//     u_f . S = mean(u) . S - mean(V/a) [p_R - p_L - mean(grad p) . d] |S|^2/(S . d)
//
// Here a is the momentum equation's diagonal from advection, viscosity and a physical time step. It excludes
// under-relaxation, so the converged solution does not depend on the relaxation factors.

#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/geometry/gradient.hpp"

namespace vane {

/// The volume flow rate from cell i to cell j. `rhie_chow` is V/a.
template <int D>
VANE_FUNCTION double volume_flow(const Flow<D>& flow, In pressure_gradient, double rhie_chow, Index i,
                                 Index j, const FaceSpan<D>& span, const Vec<D>& area) {
    const auto from = State<D>::at(flow.state, i);
    const auto to = State<D>::at(flow.state, j);
    const Vec<D> mean_gradient = 0.5 * (pressure_gradient.load<D>(i) + pressure_gradient.load<D>(j));
    const double third_difference = to.p - from.p - dot(mean_gradient, span.offset);
    return dot(0.5 * (from.u + to.u) - (rhie_chow * third_difference) * span.slope, area);
}

/// The parts of the momentum diagonal a, and the cell's areas and properties from which they come.
struct MomentumDiagonal {
    double advection = 0;
    double friction = 0;
    double inertia = 0;
    double least_area = HUGE_VAL;
    double squared_areas = 0;
    double rho;
    double mu;

    template <int D>
    VANE_FUNCTION MomentumDiagonal(const Flow<D>& flow, const Cell& cell) {
        const auto q = State<D>::at(flow.state, cell.index);
        rho = flow.fluid.density(q);
        mu = flow.fluid.viscosity(q.t) + flow.stiffening * flow.eddy(0, cell.index);
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis) {
            const Vec<D> area = flow.grid.mean_area(cell, axis);
            advection += rho * std::abs(dot(q.u, area));
            squared_areas += dot(area, area);
            least_area = at_most(least_area, norm(area));
        }
        friction = 2 * mu * squared_areas / flow.grid.volume[cell.index];
        inertia = rho * flow.inertia.rate * flow.grid.volume[cell.index];
    }

    VANE_FUNCTION double total() const { return advection + friction + inertia; }
};

}  // namespace vane
