#include "case/interpolation.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>

namespace vane {
namespace {

using PlanePoint = Vec<2>;
using PlaneInterpolator = std::function<InterpolationStencil(const PlanePoint&)>;

/// Points count as collinear or coplanar within this fraction of their extent, which allows for rounding.
constexpr double flatness = 1e-4;

template <class Measure>
Vec3 point_with_most(const std::vector<Vec3>& points, Measure measure) {
    return *std::max_element(points.begin(), points.end(),
                             [&](const Vec3& a, const Vec3& b) { return measure(a) < measure(b); });
}

/// Linear interpolation among ascending stations.
InterpolationStencil bracket(const std::vector<double>& stations, double s) {
    const double held = std::clamp(s, stations.front(), stations.back());
    const int n =
        static_cast<int>(std::upper_bound(stations.begin() + 1, stations.end() - 1, held) - stations.begin());
    const double width = stations[n] - stations[n - 1], t = width > 0 ? (held - stations[n - 1]) / width : 0;
    return {{{n - 1, 1 - t}, {n, t}}, std::abs(s - held) / (stations.back() - stations.front())};
}

Interpolator along_line(const std::vector<Vec3>& points, const Vec3& tangent) {
    std::vector<int> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](int a, int b) { return dot(points[a], tangent) < dot(points[b], tangent); });
    std::vector<double> stations(order.size());
    for (std::size_t n = 0; n < order.size(); ++n) stations[n] = dot(points[order[n]], tangent);
    return [=](const Vec3& point) {
        InterpolationStencil stencil = bracket(stations, dot(point, tangent));
        for (InterpolationStencil::Term& term : stencil.terms) term.index = order[term.index];
        return stencil;
    };
}

/// Bilinear interpolation. Empty unless the points form a complete tensor-product table.
PlaneInterpolator in_table(const std::vector<PlanePoint>& points, double round_off) {
    std::array<std::vector<double>, 2> stations;
    for (int a = 0; a < 2; ++a) {
        std::vector<double>& s = stations[a];
        for (const PlanePoint& point : points) s.push_back(point[a]);
        std::sort(s.begin(), s.end());
        s.erase(std::unique(s.begin(), s.end(), [&](double x, double y) { return y - x < round_off; }),
                s.end());
    }
    const std::size_t width = stations[0].size();
    if (width * stations[1].size() != points.size()) return {};
    std::vector<int> index(points.size(), -1);
    for (std::size_t n = 0; n < points.size(); ++n) {
        const auto station = [&](int a) {
            return std::upper_bound(stations[a].begin(), stations[a].end(), points[n][a]) -
                   stations[a].begin() - 1;
        };
        index[station(1) * width + station(0)] = static_cast<int>(n);
    }
    if (std::count(index.begin(), index.end(), -1) > 0) return {};
    return [=](const PlanePoint& point) {
        const InterpolationStencil across = bracket(stations[0], point[0]),
                                   up = bracket(stations[1], point[1]);
        InterpolationStencil both{.outside = std::max(across.outside, up.outside)};
        for (const InterpolationStencil::Term& j : up.terms) {
            for (const InterpolationStencil::Term& i : across.terms) {
                both.terms.push_back({index[j.index * width + i.index], i.weight * j.weight});
            }
        }
        return both;
    };
}

/// Linear interpolation in the Delaunay triangle that contains a point q, found without a triangulation. The
/// weights minimise sum w |p - q|^2 subject to w >= 0, sum w = 1 and sum w p = q. This linear programme takes
/// a few simplex pivots.
class ScatteredPoints {
public:
    ScatteredPoints(std::vector<PlanePoint> points, double extent)
        : points_(std::move(points)), extent_(extent) {
        find_hull();
    }

    InterpolationStencil operator()(const PlanePoint& point) const {
        const PlanePoint q = nearest_in_hull(point);
        Triangle triangle = hull_triangle_round(q);
        // Every intermediate triangle contains q, so linear data stays exact even at the pivot limit.
        for (int pivots = 0; pivots < 200; ++pivots) {
            const std::optional<int> entering = deepest_in_circumcircle(triangle);
            if (!entering) break;
            triangle[leaving_corner(triangle, q, points_[*entering])] = *entering;
        }
        const Vec3 w = barycentric(triangle, q);
        InterpolationStencil stencil{.outside = norm(point - q) / extent_};
        for (int c = 0; c < 3; ++c) stencil.terms.push_back({triangle[c], std::max(w[c], 0.0)});
        return stencil;
    }

private:
    using Triangle = std::array<int, 3>;

    static double turn(const PlanePoint& a, const PlanePoint& b, const PlanePoint& c) {
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    }

    /// Andrew's monotone chain, anticlockwise.
    void find_hull() {
        std::vector<int> order(points_.size());
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(), [&](int a, int b) {
            return std::pair(points_[a][0], points_[a][1]) < std::pair(points_[b][0], points_[b][1]);
        });
        for (int half = 0; half < 2; ++half) {
            const std::size_t start = hull_.size();
            for (const int next : order) {
                while (hull_.size() >= start + 2 && turn(points_[hull_.end()[-2]], points_[hull_.back()],
                                                         points_[next]) <= 1e-14 * extent_ * extent_) {
                    hull_.pop_back();
                }
                hull_.push_back(next);
            }
            hull_.pop_back();
            std::reverse(order.begin(), order.end());
        }
    }

    PlanePoint nearest_in_hull(const PlanePoint& q) const {
        bool inside = true;
        PlanePoint closest = points_[hull_.front()];
        for (std::size_t n = 0; n < hull_.size(); ++n) {
            const PlanePoint a = points_[hull_[n]], b = points_[hull_[(n + 1) % hull_.size()]];
            inside = inside && turn(a, b, q) >= 0;
            const PlanePoint foot = a + std::clamp(dot(q - a, b - a) / dot(b - a, b - a), 0.0, 1.0) * (b - a);
            if (norm(foot - q) < norm(closest - q)) closest = foot;
        }
        return inside ? q : closest;
    }

    Triangle hull_triangle_round(const PlanePoint& q) const {
        std::size_t n = 2;
        while (n + 1 < hull_.size() && turn(points_[hull_[0]], points_[hull_[n]], q) > 0) ++n;
        return {hull_[0], hull_[n - 1], hull_[n]};
    }

    Vec3 barycentric(const Triangle& t, const PlanePoint& q) const {
        const PlanePoint a = points_[t[0]], b = points_[t[1]], c = points_[t[2]];
        return (1 / turn(a, b, c)) * Vec3{turn(q, b, c), turn(q, c, a), turn(q, a, b)};
    }

    std::optional<int> deepest_in_circumcircle(const Triangle& t) const {
        const PlanePoint a = points_[t[0]], b = points_[t[1]] - a, c = points_[t[2]] - a;
        const PlanePoint diameter = (1 / turn({}, b, c)) * PlanePoint{c[1] * dot(b, b) - b[1] * dot(c, c),
                                                                      b[0] * dot(c, c) - c[0] * dot(b, b)};
        std::optional<int> deepest;
        double least_power = -1e-12 * norm(diameter) * (norm(b) + norm(c));
        for (std::size_t n = 0; n < points_.size(); ++n) {
            const double power = dot(points_[n] - a, points_[n] - a - diameter);
            if (power < least_power) {
                least_power = power;
                deepest = static_cast<int>(n);
            }
        }
        return deepest;
    }

    /// The simplex ratio test: the corner that `entering` replaces, so that q stays inside the triangle.
    int leaving_corner(const Triangle& t, const PlanePoint& q, const PlanePoint& entering) const {
        const Vec3 w = barycentric(t, q), d = barycentric(t, entering);
        const auto room = [&](int c) { return d[c] > 1e-10 ? std::max(w[c], 0.0) / d[c] : HUGE_VAL; };
        return std::min({0, 1, 2}, [&](int a, int b) { return room(a) < room(b); });
    }

    std::vector<PlanePoint> points_;
    double extent_;
    std::vector<int> hull_;
};

Interpolator in_plane(const std::vector<Vec3>& points, const Vec3& normal, double extent) {
    // Project along the axis nearest the normal, so that a table in the other two axes stays a table.
    const int axis =
        std::max({0, 1, 2}, [&](int a, int b) { return std::abs(normal[a]) < std::abs(normal[b]); });
    const auto seen = [axis](const Vec3& p) { return PlanePoint{p[(axis + 1) % 3], p[(axis + 2) % 3]}; };
    std::vector<PlanePoint> flat(points.size());
    std::transform(points.begin(), points.end(), flat.begin(), seen);
    PlaneInterpolator interpolate = in_table(flat, 1e-12 * extent);
    if (!interpolate) interpolate = ScatteredPoints(flat, extent);
    return [=, origin = points.front()](const Vec3& point) {
        return interpolate(seen(point - dot(point - origin, normal) * normal));
    };
}

}  // namespace

Interpolator make_interpolator(const std::vector<Vec3>& points) {
    const Vec3 a = point_with_most(points, [&](const Vec3& p) { return norm(p - points.front()); });
    const Vec3 b = point_with_most(points, [&](const Vec3& p) { return norm(p - a); });
    const double extent = norm(b - a);
    if (!std::isnormal(extent)) return {};
    const Vec3 tangent = (1 / extent) * (b - a);

    const auto off_line = [&](const Vec3& p) { return norm(cross(tangent, p - a)); };
    const Vec3 c = point_with_most(points, off_line);
    if (off_line(c) <= flatness * extent) return along_line(points, tangent);

    const Vec3 normal = (1 / off_line(c)) * cross(tangent, c - a);
    const auto off_plane = [&](const Vec3& p) { return std::abs(dot(normal, p - a)); };
    if (off_plane(point_with_most(points, off_plane)) > flatness * extent) return {};
    return in_plane(points, normal, extent);
}

}  // namespace vane
