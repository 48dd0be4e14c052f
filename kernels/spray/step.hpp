#pragma once

#include "kernels/spray/dispersion.hpp"
#include "kernels/spray/tracking.hpp"
#include "kernels/spray/trajectory.hpp"

namespace vane {

/// One second-order step of a droplet's equation of motion. It finds the end point, but does not move the
/// droplet.
class DropletStep {
public:
    VANE_FUNCTION DropletStep(const Tracking& tracking, Droplet& droplet)
        : tracking_(tracking),
          droplet_(droplet),
          cell_(tracking.cells[droplet.row]),
          air_(sample_air(cell_, tracking.air, tracking.dimension, droplet.now.x)),
          eddies_(air_, at_most(0.05 / (crossing_rate(air_.u) + tiny), 1e-5 * tracking.max_lifetime)) {}

    /// Sets the droplet's goal, at a time no later than `until`. Returns the momentum given to the air, per
    /// unit droplet mass.
    VANE_FUNCTION Vec3 plan(double until) {
        const TrajectoryPoint& now = droplet_.now;
        if (tracking_.dispersion != Dispersion::none && droplet_.eddy_life_left < 1e-9) enter_eddy();
        Trajectory trajectory{now, seen(air_), {}, acceleration(), 0};
        const double slip = norm(trajectory.air - now.v);
        trajectory.tau = relaxation_time(air_, slip);

        double dt = at_most(until - now.time, longest_step(trajectory));
        if (tracking_.dispersion == Dispersion::discrete)
            dt = at_most(dt, DiscreteWalk::longest_step(droplet_, eddies_));
        if (tracking_.dispersion == Dispersion::continuous)
            dt = at_most(dt, ContinuousWalk(eddies_, slip).longest_step());

        const LocalAir middle = air_at(0.5 * (now.x + trajectory.after(dt).x));
        trajectory.slope = (2 / dt) * (seen(middle) - trajectory.air);
        dt = fit_drag(trajectory, middle, dt);
        dt = land_on_planes(trajectory, dt);
        if (dt == until - now.time) droplet_.goal.time = until;

        if (tracking_.dispersion == Dispersion::discrete) DiscreteWalk::age(droplet_, eddies_, dt);
        if (tracking_.dispersion == Dispersion::continuous) {
            // Uses the final slip: the initial one includes the fluctuation's last jump, which a tracer
            // follows at once.
            ContinuousWalk(eddies_, norm(trajectory.air + dt * trajectory.slope - droplet_.goal.v))
                .age(droplet_, tracking_.seed, eddies_.damping * middle.rms_gradient, trajectory.tau, dt);
        }
        const Vec3 given = now.v + dt * trajectory.acceleration - droplet_.goal.v;
        if (tracking_.axisymmetric) rotate_into_plane();
        return given;
    }

private:
    /// Half cell widths crossed per unit time.
    VANE_FUNCTION double crossing_rate(const Vec3& velocity) const {
        double rate = 0;
        for (int side = 0; side < 2 * tracking_.dimension; ++side)
            rate = at_least(rate, dot(cell_.scaled_normal[side], velocity));
        return rate;
    }

    VANE_FUNCTION Vec3 seen(const Air& air) const {
        return air.u + (eddies_.damping * air.rms) * droplet_.fluctuation;
    }

    VANE_FUNCTION double relaxation_time(const Air& air, double slip) const {
        const double d = droplet_.diameter;
        return tracking_.density * d * d /
               (18 * air.viscosity * drag_over_stokes(air.density * slip * d / air.viscosity));
    }

    VANE_FUNCTION Vec3 acceleration() const {
        const Vec3& omega = tracking_.rotation;
        return tracking_.gravity - 2.0 * cross(omega, droplet_.now.v) +
               tracking_.centrifugal * cross(cross(omega, droplet_.now.x - tracking_.centre), omega);
    }

    VANE_FUNCTION void enter_eddy() {
        droplet_.fluctuation = draw_gaussians(droplet_, tracking_.seed);
        const double slip = norm(seen(air_) - droplet_.now.v);
        const double tau = relaxation_time(air_, slip);
        droplet_.eddy_life_left = tracking_.dispersion == Dispersion::discrete
                                      ? DiscreteWalk::share_of_life(eddies_, slip * tau, tau)
                                      : 1;
    }

    /// Limits the step to half a cell, to a small angle of the frame's rotation, and to a small strain, so
    /// that the droplet cannot step past a stagnation point.
    VANE_FUNCTION double longest_step(const Trajectory& trajectory) const {
        const double pull = crossing_rate(trajectory.acceleration);
        const double rate = at_least(crossing_rate(trajectory.start.v), crossing_rate(trajectory.air)) +
                            at_most(trajectory.tau * pull, std::sqrt(pull));
        return 1 / at_least(rate, 4 * air_.strain + 200 * norm(tracking_.rotation) + tiny);
    }

    VANE_FUNCTION LocalAir air_at(const Vec3& x) const {
        const double r = tracking_.axisymmetric ? std::sqrt(x[1] * x[1] + x[2] * x[2]) : 0;
        LocalAir air = sample_air(cell_, tracking_.air, tracking_.dimension, r > 0 ? Vec3{x[0], r, 0} : x);
        if (r > 0) air.u = rotated_about_x(air.u, x[1] / r, x[2] / r);
        return air;
    }

    /// The relaxation time depends on the slip. Shortens the step until that dependence hardly changes the
    /// velocity, and sets the trajectory's tau to a mean, weighted towards the end value in a long step.
    VANE_FUNCTION double fit_drag(Trajectory& trajectory, const Air& air, double dt) const {
        constexpr double tolerance = 0.003;
        for (int tries = 1;; ++tries) {
            const Vec3 v = trajectory.after(dt).v;
            const double slip = norm(trajectory.air + dt * trajectory.slope - v);
            const double change = trajectory.tau / relaxation_time(air, slip) - 1;
            const double most_slip = at_least(slip, norm(trajectory.air - trajectory.start.v));
            const double error = std::abs(change) * square(most_slip / (norm(v) + most_slip + tiny));
            if (error < tolerance || tries == 3) {
                trajectory.tau /= 1 + change * (trajectory.tau + dt) / (2 * trajectory.tau + dt);
                return dt;
            }
            dt = at_most(dt, 2 * trajectory.tau) * within(0.8 * tolerance / error, 0.1, 0.7);
        }
    }

    /// Ends the step on the first collecting plane, so that the state recorded there is exact for any step.
    VANE_FUNCTION double land_on_planes(const Trajectory& trajectory, double dt) {
        droplet_.goal = trajectory.after(dt);
        for (int p = 0; p < tracking_.collectors.size(); ++p) {
            const Collector& plane = tracking_.collectors[p];
            if ((droplet_.planes_crossed >> p & 1) != 0 ||
                (trajectory.start.x[plane.axis] - plane.position) *
                        (droplet_.goal.x[plane.axis] - plane.position) >=
                    0)
                continue;
            dt = trajectory.time_to(plane.axis, plane.position, dt);
            droplet_.goal = trajectory.after(dt);
        }
        return dt;
    }

    VANE_FUNCTION void rotate_into_plane() {
        const RotationIntoPlane rotation(droplet_.goal.x);
        droplet_.goal = rotation(droplet_.goal);
        droplet_.fluctuation = rotation(droplet_.fluctuation);
    }

    const Tracking& tracking_;
    Droplet& droplet_;
    const TrackedCell& cell_;
    LocalAir air_;
    Eddies eddies_;
};

}  // namespace vane
