// Reichardt's law, which holds from a wall out to the logarithmic layer (Glockner 2002, chapter 4).
#pragma once

#include "kernels/turbulence/wall_law.hpp"

namespace vane::cvfem {

/// A value, and its derivative.
struct ValueAndSlope {
    double value;
    double slope;
};

/// u+ (4.7). Its slope is also epsilon nu/u_tau^4 (4.22).
VANE_FUNCTION ValueAndSlope reichardt_law(double y_plus) {
    const double outer = exp_rise(y_plus / 11);
    const double inner = exp_decay(0.33 * y_plus);
    return {std::log1p(wall_kappa * y_plus) / wall_kappa + 7.8 * (outer - y_plus / 11 * inner),
            1 / (1 + wall_kappa * y_plus) + 7.8 / 11 * (1 - outer + (0.33 * y_plus - 1) * inner)};
}

/// Solves  u+ y+ = reynolds  for y+, by Newton's method on the logarithms.
VANE_FUNCTION double reichardt_y_plus(double reynolds) {
    const double target = at_least(reynolds, 1e-12);
    double y_plus = at_least(std::sqrt(target), target / 30);
    for (int n = 0; n < 10; ++n) {
        const ValueAndSlope u = reichardt_law(y_plus);
        const double step = std::log(y_plus * u.value / target) / (1 + y_plus * u.slope / u.value);
        y_plus *= std::exp(-step);
        if (std::abs(step) < 1e-13) break;
    }
    return y_plus;
}

/// nu_t/nu (4.25).
VANE_FUNCTION double reichardt_viscosity(double y_plus) {
    return wall_kappa * (y_plus - 9.7 * std::tanh(y_plus / 9.7));
}

/// The basis function A (4.11) at the fraction `share` of an edge. `plus` is the edge's height in wall units:
/// positive if the edge starts on a wall, negative if it ends on one, and otherwise 0, which gives a linear
/// function.
VANE_FUNCTION ValueAndSlope edge_basis(double plus, double share) {
    if (plus == 0) return {share, 1};
    const double height = std::abs(plus);
    const ValueAndSlope here = reichardt_law(height * (plus > 0 ? share : 1 - share));
    const double top = reichardt_law(height).value;
    return {plus > 0 ? here.value / top : 1 - here.value / top, height * here.slope / top};
}

}  // namespace vane::cvfem
