#include "grid/generate/curve.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "kernels/math/motion.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

Curve straight(const Vec3& from, const Vec3& to) {
    return {[=](double s) { return s < 1 ? from + s * (to - from) : to; }, norm(to - from)};
}

Curve polyline(const std::vector<Vec3>& points) {
    std::vector<double> along{0};
    for (std::size_t n = 1; n < points.size(); ++n)
        along.push_back(along.back() + norm(points[n] - points[n - 1]));
    const auto at = [=](double fraction) {
        const double s = fraction * along.back();
        const auto n = std::upper_bound(along.begin() + 1, along.end() - 1, s) - along.begin();
        return points[n - 1] + ((s - along[n - 1]) / (along[n] - along[n - 1])) * (points[n] - points[n - 1]);
    };
    return {at, along.back()};
}

Curve arc(const Vec3& from, const Vec3& through, const Vec3& to) {
    const Vec3 a = from - through;
    const Vec3 b = to - through;
    const Vec3 normal = cross(a, b);
    if (norm(normal) <= 1e-12 * norm(a) * norm(b)) reject("the three points of an arc lie in a line");
    const Vec3 centre = through + (0.5 / dot(normal, normal)) * cross(dot(a, a) * b - dot(b, b) * a, normal);
    // The arc's angle is twice the angle between its two chords.
    const double angle = 2 * std::atan2(norm(normal), -dot(a, b));
    return {[=](double s) { return s < 1 ? rotation_about(-normal, s * angle, centre)(from) : to; },
            angle * norm(from - centre)};
}

Curve spline(const std::vector<Vec3>& points) {
    const std::size_t n = points.size();
    std::vector<double> along(n);
    for (std::size_t i = 1; i < n; ++i) {
        along[i] = along[i - 1] + norm(points[i] - points[i - 1]);
        if (along[i] == along[i - 1])
            reject("a curve passes twice in a row through ({:g}, {:g})", points[i][0], points[i][1]);
    }

    // The second derivatives, from the tridiagonal system that makes the slope continuous.
    std::vector<Vec3> bend(n);
    std::vector<double> ahead(n);
    for (std::size_t i = 1; i + 1 < n; ++i) {
        const double before = along[i] - along[i - 1];
        const double after = along[i + 1] - along[i];
        const Vec3 turn =
            (1 / after) * (points[i + 1] - points[i]) - (1 / before) * (points[i] - points[i - 1]);
        const double pivot = 2 * (before + after) - before * ahead[i - 1];
        ahead[i] = after / pivot;
        bend[i] = (1 / pivot) * (6.0 * turn - before * bend[i - 1]);
    }
    for (std::size_t i = n - 2; i > 0; --i) bend[i] -= ahead[i] * bend[i + 1];

    return {[=](double s) {
                const double distance = s * along.back();
                const std::size_t i =
                    std::upper_bound(along.begin() + 1, along.end() - 1, distance) - along.begin();
                const double chord = along[i] - along[i - 1];
                const double t = (distance - along[i - 1]) / chord;
                return blend(t, points[i], points[i - 1]) +
                       (chord * chord / 6) *
                           ((cube(t) - t) * bend[i] + (cube(1 - t) - (1 - t)) * bend[i - 1]);
            },
            along.back()};
}

}  // namespace vane
