// Glockner's positivity ladder (2002, chapter 5): a sequence of linearisations, the rungs, that keep k and
// epsilon positive. Each rung treats more terms of an element's row explicitly. The residual does not change,
// so neither does the converged solution.
#pragma once

#include "kernels/cvfem/element.hpp"

namespace vane::cvfem {

/// On sources_rung, only the sink terms get a positivity-preserving linearisation.
enum Rung : int { sources_rung, advection_rung, hybrid_rung, absolute_rung };

/// The net advective or diffusive flux out of a sub-control volume, with its Jacobian with respect to the
/// corner values. The volume's own corner is first.
struct LinearisedFlux {
    double net_outflow = 0;
    Vec<4> jacobian{};

    VANE_FUNCTION LinearisedFlux operator+(const LinearisedFlux& other) const {
        return {net_outflow + other.net_outflow, jacobian + other.jacobian};
    }

    /// A negative diagonal is treated explicitly (5.14). Outflow that does not depend on the node's value is
    /// made proportional to that value (5.13).
    VANE_FUNCTION LinearisedFlux made_positive(const Vec<4>& old) const {
        LinearisedFlux row{net_outflow, {at_least(jacobian[0], 0)}};
        for (int n = 1; n < 4; ++n) {
            row.jacobian[n] = at_most(jacobian[n], 0);
            row.jacobian[0] += at_least(jacobian[n], 0) * old[n] / old[0];
        }
        row.jacobian[0] += at_least(net_outflow - dot(row.jacobian, old), 0) / old[0];
        return row;
    }
};

VANE_FUNCTION LinearisedFlux on_rung(int rung, const LinearisedFlux& advection,
                                     const LinearisedFlux& diffusion, const Vec<4>& old) {
    if (rung == sources_rung) return advection + diffusion;
    if (rung == advection_rung) return advection.made_positive(old) + diffusion;
    const LinearisedFlux hybrid = (advection + diffusion).made_positive(old);
    return rung == hybrid_rung ? hybrid : LinearisedFlux{hybrid.net_outflow, {hybrid.jacobian[0]}};  // 5.18
}

}  // namespace vane::cvfem
