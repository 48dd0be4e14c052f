// Rhie and Chow's face velocity (AIAA J. 21, 1983), which couples neighbouring pressures on a collocated
// grid:
//
//     u_f . S = mean(u) . S - mean(V/a) [p_R - p_L - mean(grad p) . d] |S|^2/(S . d)
//
// Here a is what advection and friction alone put on the momentum equation's diagonal. It holds no relaxation
// and no time step, so neither can reach the converged answer.
#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/geometry/gradient.hpp"

namespace vane {

/// The mean flow as the pressure-based solver sees it.
template <int D>
struct PressureFlow : Flow<D> {
    bool hybrid;   ///< Spalding's scheme in place of the reconstruction
    Out coupling;  ///< the pressure gradient, then V/a
    /// For each axis, the mass flow through the faces as last corrected. Thin cells are stable only if what
    /// advects them conserves mass.
    Out mass_flow;

    VANE_FUNCTION double outflow(const Cell& cell, int side) const {
        return (side % 2 == 0 ? -1 : 1) * mass_flow.read(side / 2, cell.face(side));
    }

    /// The volume that flows from cell i to cell j in unit time.
    VANE_FUNCTION double volume_flow(Index i, Index j, const Vec<D>& area) const {
        const Span<D> span(this->grid.centre(i), this->grid.centre(j), area);
        const auto from = State<D>::at(this->state, i);
        const auto to = State<D>::at(this->state, j);
        const Vec<D + 1> mean = 0.5 * (coupling.load<D + 1>(i) + coupling.load<D + 1>(j));
        const double wiggle = to.p - from.p - dot(resize<D>(mean), span.offset);
        return dot(0.5 * (from.u + to.u) - (mean[D] * wiggle) * span.slope, area);
    }
};

/// The parts of a, and of the geometry that they come from.
struct MomentumDiagonal {
    double advection = 0;
    double friction = 0;
    double least_area = HUGE_VAL;
    double squared_areas = 0;
    double rho;
    double mu;

    template <int D>
    VANE_FUNCTION MomentumDiagonal(const Flow<D>& flow, const Cell& cell) {
        const auto q = State<D>::at(flow.state, cell.index);
        rho = flow.fluid.density(q);
        mu = flow.fluid.diffusivities(q.t, flow.eddy_at(cell.index)).viscosity;
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis) {
            const Vec<D> area = flow.grid.section(cell, axis);
            advection += rho * std::abs(dot(q.u, area));
            squared_areas += dot(area, area);
            least_area = at_most(least_area, norm(area));
        }
        friction = 2 * mu * squared_areas / flow.grid.volume[cell.index];
    }

    VANE_FUNCTION double total() const { return advection + friction; }
};

}  // namespace vane
