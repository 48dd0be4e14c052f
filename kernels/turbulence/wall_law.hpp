// Laws of the wall, for a first cell anywhere from the viscous sublayer to the logarithmic layer.
#pragma once

#include "kernels/math/scalar.hpp"

namespace vane {

constexpr double wall_kappa = 0.41;
constexpr double wall_intercept = 5.0;

/// A law of the wall, evaluated at the first cell's centre.
struct WallLayer {
    double scale;            ///< the turbulent velocity scale, which is u_tau in equilibrium
    double y_plus;           ///< based on `scale`
    double u_plus;           ///< so that the stress is rho scale u/u_plus
    double shear;            ///< du/dy
    double speed_ratio = 1;  ///< the cell's speed on this grid, over the law's
};

/// Spalding's law (J. Appl. Mech. 28, 1961): y+ = u+ + exp(-kappa B) [exp(kappa u+) less its first four
/// terms].
VANE_SCALAR_FUNCTION WallLayer spalding_layer(double speed, double nu, double y) {
    const double reynolds = at_least(speed * y / nu, 1e-12);  // u+ y+
    const double damping = std::exp(-wall_kappa * wall_intercept);
    // Both guesses lie above the root, from where Newton's method descends to it.
    double u = at_most(std::sqrt(reynolds), std::log(at_least(reynolds, 100)) / wall_kappa + wall_intercept);
    double slope = 1;
    for (int n = 0; n < 10; ++n) {
        const double x = wall_kappa * u;
        const double tail = std::expm1(x) - x - x * x / 2;
        const double y_plus = u + damping * (tail - cube(x) / 6);
        slope = 1 + wall_kappa * damping * tail;
        const double step = std::log(u * y_plus / reynolds) / (1 / u + slope / y_plus);
        u -= step;
        if (std::abs(step) < 1e-13 * u) break;
    }
    const double u_tau = reynolds / u * nu / y;
    return {u_tau, reynolds / u, u, square(u_tau) / (nu * slope)};
}

/// A cell's speed relative to the wall, and its wall distance.
struct WallSample {
    double speed;
    double y;
};

/// A difference between the first two cells cannot follow the law's curvature, which would raise the friction
/// by up to 15% in the buffer layer. So u_tau comes from the second cell, limited to 0.8 to 1.1 times the
/// first cell's.
VANE_SCALAR_FUNCTION WallLayer matched_layer(const WallSample& first, const WallSample& second, double nu) {
    const double alone = spalding_layer(first.speed, nu, first.y).scale;
    const double u_tau = within(spalding_layer(second.speed, nu, second.y).scale, 0.8 * alone, 1.1 * alone);
    // The law's own speed at the first cell, by Newton's method.
    WallLayer layer = spalding_layer(first.speed * u_tau / alone, nu, first.y);
    for (int n = 0; n < 2; ++n) {
        const double slope = layer.shear * first.y / layer.scale;
        layer = spalding_layer(layer.u_plus * layer.scale + (layer.u_plus + slope) * (u_tau - layer.scale),
                               nu, first.y);
    }
    layer.speed_ratio = first.speed > 0 ? within(first.speed / (layer.scale * layer.u_plus), 0.5, 2) : 1;
    return layer;
}

/// Kader's temperature law (Int. J. Heat Mass Transfer 24, 1981).
VANE_SCALAR_FUNCTION double temperature_plus(double y_plus, double prandtl) {
    const double blending = 0.01 * square(square(prandtl * y_plus)) / (1 + 5 * cube(prandtl) * y_plus);
    const double intercept = square(3.85 * std::cbrt(prandtl) - 1.3) + 2.12 * std::log(prandtl);
    return prandtl * y_plus * std::exp(-blending) +
           (2.12 * std::log(1 + y_plus) + intercept) * std::exp(-1 / (blending + tiny));
}

/// One over Kays and Crawford's turbulent Prandtl number (Convective Heat and Mass Transfer, 1993), which
/// falls from 1.7 at a wall to 0.85. `peclet` is Pr mu_t/mu.
VANE_FUNCTION double inverse_kays_prandtl(double peclet) {
    constexpr double far = 0.85;
    const double x =
        within(0.3 * std::sqrt(far) * peclet, tiny, 1e3);  // beyond, round-off outgrows the change
    return (0.5 + x - x * x * (1 - std::exp(-1 / x))) / far;
}

}  // namespace vane
