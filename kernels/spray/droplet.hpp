#pragma once

#include <cstdint>

#include "kernels/math/scalar.hpp"
#include "kernels/math/vec.hpp"

namespace vane {

/// A droplet at one moment, in the solver's axes. On a 2D grid it still moves in three dimensions.
struct TrajectoryPoint {
    Vec3 x;
    Vec3 v;
    double time;
    double azimuth;  ///< in axisymmetric flow, the angle by which x and v were rotated into the grid's plane

    VANE_FUNCTION TrajectoryPoint towards(const TrajectoryPoint& goal, double share) const {
        return {x + share * (goal.x - x), v + share * (goal.v - v), time + share * (goal.time - time),
                azimuth + share * (goal.azimuth - azimuth)};
    }
};

/// Why the kernel stopped tracking a droplet. The first four are final: the droplet's fates.
enum class Event : int { collected, hit_wall, left, timed_out, crossed_plane, changed_rank, paused, on_time };
constexpr int fate_count = 4;

/// The purpose of the straight segment from `now` to `goal`, which may cross any cells and ranks.
enum class SegmentKind : int { none, step, to_release, to_release_in_air };

/// A parcel of identical droplets.
struct Droplet {
    TrajectoryPoint now;
    TrajectoryPoint goal;
    Vec3 fluctuation;       ///< the turbulent velocity seen, over the local r.m.s.
    double eddy_life_left;  ///< as a fraction of 2 T_L
    double diameter;
    double born;
    // The counter of the random stream, which is thus independent of the rank that tracks the droplet.
    int nozzle;
    int number;
    std::uint32_t draws;
    std::uint32_t planes_crossed;  ///< one bit for each collecting plane
    int row;
    int stalls;  ///< consecutive faces crossed without moving
    SegmentKind segment;
    Event event;
    int place;  ///< the plane, boundary face or rank of the event
};

VANE_FUNCTION Vec3 rotated_about_x(const Vec3& a, double cosine, double sine) {
    return {a[0], cosine * a[1] - sine * a[2], sine * a[1] + cosine * a[2]};
}

/// The rotation about the x axis that takes a point into the plane of an axisymmetric grid (z = 0, y >= 0).
class RotationIntoPlane {
public:
    VANE_FUNCTION explicit RotationIntoPlane(const Vec3& x)
        : angle_(std::atan2(x[2], x[1])), cosine_(std::cos(angle_)), sine_(-std::sin(angle_)) {}

    VANE_FUNCTION Vec3 operator()(const Vec3& a) const { return rotated_about_x(a, cosine_, sine_); }
    VANE_FUNCTION TrajectoryPoint operator()(const TrajectoryPoint& at) const {
        return {(*this)(at.x), (*this)(at.v), at.time, at.azimuth + angle_};
    }

private:
    double angle_;
    double cosine_;
    double sine_;
};

}  // namespace vane
