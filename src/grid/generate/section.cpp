#include "grid/generate/section.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "grid/generate/points.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

/// Lednicer's layout begins with the two sides' numbers of points, and runs along each from the nose.
void unfold_lednicer(Section& points) {
    const Vec3 counts = points.front();
    const bool counts_the_rest = counts[0] >= 2 && counts[1] >= 2 && counts[0] == std::floor(counts[0]) &&
                                 counts[0] + counts[1] == static_cast<double>(points.size() - 1);
    if (!counts_the_rest) return;
    points.erase(points.begin());
    std::reverse(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(counts[0]));
}

void close_trailing_edge(Section& points, const std::string& source) {
    const Vec3 edge = 0.5 * (points.front() + points.back());
    const auto nose = std::max_element(points.begin(), points.end(), [&](const Vec3& a, const Vec3& b) {
        return norm(a - edge) < norm(b - edge);
    });
    const Vec3 tip = *nose;
    const Vec3 chord = edge - tip;
    const Vec3 half_gap = points.back() - edge;
    if (2 * norm(half_gap) > 0.02 * norm(chord)) {
        reject(
            "{}: the first and last points are {:g} apart; they must both lie at a trailing edge that is at "
            "most 2% of the chord thick",
            source, 2 * norm(half_gap));
    }
    if (chord[0] <= 0) {
        reject(
            "{}: the points must begin and end at the trailing edge, which lies at a greater x than the nose",
            source);
    }
    for (auto point = points.begin(); point != points.end(); ++point) {
        const double aft = dot(*point - tip, chord) / dot(chord, chord);
        *point += (point < nose ? 1 : -1) * square(square(aft)) * half_gap;
    }
    points.front() = points.back() = edge;
}

}  // namespace

// Abbott and von Doenhoff's formulas, with the last coefficient changed from -0.1015 to close the trailing
// edge.
Section naca_section(const std::string& digits) {
    if (digits.size() != 4 || digits.find_first_not_of("0123456789") != std::string::npos ||
        digits.ends_with("00") || (digits[0] != '0' && digits[1] == '0')) {
        reject("'{}' is not a NACA four-digit section, such as \"0012\" or \"4412\"", digits);
    }
    const double camber = (digits[0] - '0') / 100.0;
    const double crest = (digits[1] - '0') / 10.0;
    const double thickness = std::stoi(digits.substr(2)) / 100.0;

    constexpr int half = 200;
    Section points;
    for (int n = -half; n <= half; ++n) {
        const double root = std::sin(M_PI / 2 * n / half);  // sqrt(x), negative on the lower side
        const double x = root * root;
        const double offset =
            5 * thickness * root *
            (0.2969 + std::abs(root) * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
        const double bend = camber / square(x < crest ? crest : 1 - crest);
        const double slope = std::atan(2 * bend * (crest - x));
        points.push_back(
            {x - offset * std::sin(slope), camber - bend * square(x - crest) + offset * std::cos(slope), 0});
    }
    points.front() = points.back() = {1, 0, 0};
    return points;
}

Section read_airfoil(const std::filesystem::path& path, double unit,
                     const std::filesystem::path& other_side) {
    Section points = read_points(path, unit);
    if (other_side.empty()) {
        unfold_lednicer(points);
    } else {
        Section rest = read_points(other_side, unit);
        if (points.front()[0] < points.back()[0]) std::ranges::reverse(points);
        if (rest.front()[0] > rest.back()[0]) std::ranges::reverse(rest);
        points.insert(points.end(), rest.begin(), rest.end());
    }
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 9) reject("{}: {} points are too few for an airfoil", path.string(), points.size());

    double anticlockwise_area = 0;
    for (std::size_t n = 0; n < points.size(); ++n)
        anticlockwise_area += cross(points[n], points[(n + 1) % points.size()])[2];
    if (anticlockwise_area > 0) std::reverse(points.begin(), points.end());
    close_trailing_edge(points, path.string());
    return points;
}

}  // namespace vane
