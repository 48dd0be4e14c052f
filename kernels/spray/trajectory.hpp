#pragma once

#include "kernels/spray/droplet.hpp"

namespace vane {

/// C_D Re/24 for a sphere, with C_D = a1 + a2/Re + a3/Re^2 (Morsi and Alexander, J. Fluid Mech. 55, 1972).
VANE_FUNCTION double drag_over_stokes(double re) {
    const auto fit = [re](double a1, double a2, double a3) { return (a1 * re + a2 + a3 / re) / 24; };
    if (re < 0.1) return 1;
    if (re < 1) return fit(3.69, 22.73, 0.0903);
    if (re < 10) return fit(1.222, 29.1667, -3.8889);
    if (re < 100) return fit(0.6167, 46.5, -116.67);
    if (re < 1000) return fit(0.3644, 98.33, -2778);
    if (re < 5000) return fit(0.357, 148.62, -47500);
    if (re < 10000) return fit(0.46, -490.546, 578700);
    if (re < 50000) return fit(0.5191, -1662.5, 5416700);
    return fit(0.488, 0, 0);
}

/// The exact solution of dv/dt = (air + slope t - v)/tau + acceleration, which is stable for any step.
struct Trajectory {
    TrajectoryPoint start;
    Vec3 air;
    Vec3 slope;
    Vec3 acceleration;
    double tau;

    VANE_FUNCTION TrajectoryPoint after(double t) const {
        const Vec3 settled = air + tau * (acceleration - slope);
        // Equals exp_rise(x), at a third of the cost.
        const double x = t / tau;
        const double share = x < 1e-3 ? x * (1 - x / 2 * (1 - x / 3 * (1 - x / 4))) : 1 - exp_decay(x);
        const Vec3 relaxed = share * (start.v - settled);
        return {start.x + t * (settled + (0.5 * t) * slope) + tau * relaxed, start.v + t * slope - relaxed,
                start.time + t, start.azimuth};
    }

    /// The time just after the droplet reaches a plane, by bisection. The plane must be reached within `t`.
    VANE_FUNCTION double time_to(int axis, double position, double t) const {
        double early = 0;
        for (int halving = 0; halving < 40; ++halving) {
            const double middle = (early + t) / 2;
            ((after(middle).x[axis] - position) * (start.x[axis] - position) > 0 ? early : t) = middle;
        }
        return t;
    }
};

}  // namespace vane
