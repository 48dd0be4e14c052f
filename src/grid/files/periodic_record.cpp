#include "grid/files/periodic_record.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace vane {
namespace {

Mat3 rotate_further(const Mat3& rotation, const Vec3& axis, double radians) {
    if (radians == 0) return rotation;
    const Mat3 turn = rotation_about(axis, radians).rotation;
    Mat3 columns = transpose(rotation);
    for (int c = 0; c < 3; ++c) columns[c] = times(turn, columns[c]);
    return transpose(columns);
}

/// One least-squares step in the angle about `axis`, and the shift that then fits.
Motion polish_motion(Motion motion, const Vec3& axis, std::span<const VertexPair> pairs) {
    const VertexPair& origin = pairs.front();
    double moment = 0;
    double inertia = 0;
    for (const VertexPair& pair : pairs) {
        const Vec3 arm = times(motion.rotation, pair.to - origin.to);
        const Vec3 swing = cross(axis, arm);
        moment += dot(swing, pair.from - origin.from - arm);
        inertia += dot(swing, swing);
    }
    if (inertia > 0) motion.rotation = rotate_further(motion.rotation, axis, norm(axis) * moment / inertia);
    motion.shift = origin.from - times(motion.rotation, origin.to);
    return motion;
}

}  // namespace

double largest_gap(std::span<const VertexPair> pairs, const Motion& motion) {
    double gap = 0;
    for (const VertexPair& pair : pairs) gap = std::max(gap, norm(pair.from - motion(pair.to)));
    return gap;
}

PeriodicRecord PeriodicRecord::of(const Motion& motion) {
    const Mat3& r = motion.rotation;
    // A pure rotation about y is a special case: beyond 90 degrees the general formulas give three rotations
    // for it.
    if (std::abs(r[1][1] - 1) < 1e-14) return {{}, {0, std::atan2(r[0][2], r[0][0]), 0}, motion.shift};
    const double cos_y = std::hypot(r[0][0], r[1][0]);
    const double y = std::atan2(-r[2][0], cos_y);
    if (cos_y < 1e-8) return {{}, {std::atan2(-r[1][2], r[1][1]), y, 0}, motion.shift};
    return {{}, {std::atan2(r[2][1], r[2][2]), y, std::atan2(r[1][0], r[0][0])}, motion.shift};
}

Motion PeriodicRecord::motion() const {
    Mat3 rotation = identity<3>();
    for (int a = 0; a < 3; ++a) rotation = rotate_further(rotation, identity<3>()[a], angles[a]);
    return {rotation, centre - times(rotation, centre) + translation};
}

Motion PeriodicRecord::best_fit(std::span<const VertexPair> pairs) const {
    constexpr double degree = std::numbers::pi / 180;
    Motion best = motion().inverse();
    const auto consider = [&](const Motion& other) {
        if (largest_gap(pairs, other) < 0.5 * largest_gap(pairs, best)) best = other;
    };
    // Files that name no angle unit, or the wrong one, are common too.
    for (const double angle_factor : {1.0, -1.0, degree, -degree, 1 / degree, -1 / degree}) {
        for (const double direction : {1.0, -1.0}) {
            const Motion reading =
                PeriodicRecord{centre, angle_factor * angles, direction * translation}.motion();
            consider(reading.inverse());
            consider(reading);
        }
    }

    double reach = norm(centre);
    for (const VertexPair& pair : pairs) reach = std::max({reach, norm(pair.from), norm(pair.to)});
    const bool only_rounded = largest_gap(pairs, best) < 1e-5 * reach;
    if (only_rounded) {
        const Mat3& r = best.rotation;
        const Vec3 sine_axis{r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1]};
        const Motion polished = polish_motion(best, sine_axis, pairs);
        // A small gain means that the coordinates are no more precise than the record.
        if (largest_gap(pairs, polished) < 0.01 * largest_gap(pairs, best)) best = polished;
    }
    return best;
}

}  // namespace vane
