#pragma once

#include <functional>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// A curve, parametrised by the fraction of its arc length.
struct Curve {
    std::function<Vec3(double)> at;
    double length = 0;
};

Curve straight(const Vec3& from, const Vec3& to);
/// The arc of a circle in the x-y plane. Rejects points in a line.
Curve arc(const Vec3& from, const Vec3& through, const Vec3& to);
Curve polyline(const std::vector<Vec3>& points);
/// The natural cubic spline through the points, parametrised by chord length.
Curve spline(const std::vector<Vec3>& points);

}  // namespace vane
