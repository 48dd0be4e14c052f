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
struct Drain {
    double loss = 0;
    Vec<4> by{};

    VANE_FUNCTION Drain operator+(const Drain& other) const { return {loss + other.loss, by + other.by}; }

    /// A negative diagonal is treated explicitly (5.14). Outflow that does not depend on the node's value is
    /// made proportional to that value (5.13).
    VANE_FUNCTION Drain made_positive(const Vec<4>& old) const {
        Drain row{loss, {at_least(by[0], 0)}};
        for (int n = 1; n < 4; ++n) {
            row.by[n] = at_most(by[n], 0);
            row.by[0] += at_least(by[n], 0) * old[n] / old[0];
        }
        row.by[0] += at_least(loss - dot(row.by, old), 0) / old[0];
        return row;
    }
};

VANE_FUNCTION Drain on_rung(int rung, const Drain& advection, const Drain& diffusion, const Vec<4>& old) {
    if (rung == sources_rung) return advection + diffusion;
    if (rung == advection_rung) return advection.made_positive(old) + diffusion;
    const Drain hybrid = (advection + diffusion).made_positive(old);
    return rung == hybrid_rung ? hybrid : Drain{hybrid.loss, {hybrid.by[0]}};  // 5.18
}

}  // namespace vane::cvfem
