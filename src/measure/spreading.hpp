// The spreading angle of a wake (Glockner 2002, 7.8): the angle of the chord of the streamline that leaves
// the separation point.
#pragma once

#include <functional>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// u and v at the points first + n step. They are NaN where there is no flow to sample.
using LineSampler = std::function<std::vector<Vec<2>>(const Vec<2>& first, const Vec<2>& step, int count)>;

/// The y at which the streamline from `start` reaches `end_x`, or NaN. A streamline cannot be integrated from
/// a wall, so it is found from the stream function, along a path via the height `clear` above the wake.
double streamline_height(const LineSampler& sample, const Vec<2>& start, double end_x, double clear);

/// In radians (7.3), whichever way the flow goes along x.
inline double spreading_angle(const Vec<2>& start, const Vec<2>& end) {
    return std::atan((end[1] - start[1]) / std::abs(end[0] - start[0]));
}

/// The angle's uncertainty from independent uncertainties in the two points' coordinates, by Kline and
/// McClintock's propagation (7.5, 7.6).
double angle_uncertainty(const Vec<2>& start, const Vec<2>& end, const Vec<2>& of_start,
                         const Vec<2>& of_end);

}  // namespace vane
