#include "spray/release.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "kernels/spray/random.hpp"

namespace vane {
namespace {

Vec3 middle_of(const Nozzle& nozzle) {
    return nozzle.position + 0.5 * nozzle.kind->diagonal + Vec3{nozzle.kind->profile.distance, 0, 0};
}

/// Converts to the solver's axes, and rotates into the plane of an axisymmetric grid.
TrajectoryPoint trajectory_point(const Vec3& x, const Vec3& v, double time, const Plane& plane,
                                 bool axisymmetric) {
    const TrajectoryPoint at{plane.point_to_solver(x), plane.to_solver(v), time, 0};
    return axisymmetric ? RotationIntoPlane(at.x)(at) : at;
}

/// A stride near `share` * `count` that is coprime to `count`. It visits each of `count` strata once, in a
/// low-discrepancy order.
std::int64_t stride_near(double share, int count) {
    std::int64_t stride = std::max<std::int64_t>(std::llround(share * count), 1);
    while (std::gcd(stride, count) != 1) ++stride;
    return stride;
}

/// Two unit vectors normal to `axis` and to each other.
std::array<Vec3, 2> across_of(const Vec3& axis) {
    const Vec3 helper = std::abs(axis[2]) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0};
    const Vec3 first = (1 / norm(cross(helper, axis))) * cross(helper, axis);
    return {first, cross(axis, first)};
}

}  // namespace

std::vector<ContainingCell> locate_nozzles(const Domain& domain, const Plane& plane, bool axisymmetric,
                                           std::span<const Nozzle> nozzles) {
    std::vector<Vec3> points;
    for (const double along : {0.0, -0.5, 0.5}) {
        for (const Nozzle& nozzle : nozzles)
            points.push_back(trajectory_point(middle_of(nozzle) + along * nozzle.kind->diagonal, {}, 0, plane,
                                              axisymmetric)
                                 .x);
    }
    std::vector<ContainingCell> containing = find_containing_cells(domain, points);
    domain.world().agree([&] {
        for (std::size_t n = 0; n < containing.size(); ++n) {
            if (containing[n].found) continue;
            reject("{}: nozzle {} would release its droplets outside the grid, at ({:g})",
                   nozzles[n % nozzles.size()].origin, n % nozzles.size() + 1,
                   fmt::join(plane.point_to_user(points[n]).at, ", "));
        }
    });
    containing.resize(nozzles.size());
    return containing;
}

double released_flux(std::span<const Nozzle> nozzles, double depth) {
    std::map<std::array<double, 3>, double> by_place;  // nozzles of several sizes may share a position
    for (const Nozzle& nozzle : nozzles) {
        const NozzleKind& kind = *nozzle.kind;
        double area = kind.shape == NozzleShape::disc ? M_PI * square(kind.radius) : 0;
        if (kind.shape == NozzleShape::sheet) {
            area = std::ranges::count(kind.diagonal.at, 0.0) == 2 ? depth : 1;
            for (const double side : kind.diagonal.at) area *= side == 0 ? 1 : std::abs(side);
        }
        if (area == 0) return 0;
        by_place[std::to_array(nozzle.position.at)] += nozzle.mass_flow.value_or(0) / area;
    }
    const double flux = by_place.begin()->second;
    const auto agrees = [&](const auto& place) { return std::abs(place.second - flux) <= 1e-6 * flux; };
    return std::ranges::all_of(by_place, agrees) ? flux : 0;
}

// The two irrationals are the inverse powers of the plastic number.
Release::Release(const Nozzle& nozzle, int index, int seed, const Plane& plane, bool axisymmetric)
    : nozzle_(nozzle),
      index_(index),
      plane_(plane),
      axisymmetric_(axisymmetric),
      shifts_(uniform_numbers(seed, index, UINT32_MAX, 0)),
      strides_{stride_near(0.7548776662466927, nozzle.kind->droplets),
               stride_near(0.5698402909980532, nozzle.kind->droplets)} {
    if (nozzle.kind->shape != NozzleShape::profile) return;
    const RadialProfile& profile = nozzle.kind->profile;
    const std::vector<double>& flux = profile.columns.at(profile.columns.contains("flux") ? "flux" : "u");
    constexpr int rings = 256;
    const double width = profile.radii.back() / rings;
    rings_.push_back({0, 0});
    for (int n = 0; n < rings; ++n) {
        const double r = (n + 0.5) * width;
        rings_.push_back({rings_.back()[0] + r * at_least(profile.at(flux, r), tiny), (n + 1) * width});
    }
}

Release::Start Release::start_at(double outwards, double around) const {
    const NozzleKind& kind = *nozzle_.kind;
    if (kind.shape == NozzleShape::point) return {{}, kind.velocity};
    if (kind.shape == NozzleShape::sheet) {
        Vec3 offset = kind.diagonal;
        for (double share = outwards; double& side : offset.at) {
            if (side != 0) side *= std::exchange(share, around) - 0.5;
        }
        return {offset, kind.velocity};
    }

    const double speed = norm(kind.velocity.value_or(Vec3{}));
    const Vec3 axis = speed > 0 ? (1 / speed) * kind.velocity.value_or(Vec3{}) : Vec3{1, 0, 0};
    const auto [first, second] = across_of(axis);
    const double angle = 2 * M_PI * (kind.shape == NozzleShape::ring ? outwards : around);
    const Vec3 radial = std::cos(angle) * first + std::sin(angle) * second;
    if (kind.shape == NozzleShape::profile) {
        const double water = outwards * rings_.back()[0];
        const auto ring = std::partition_point(rings_.begin() + 1, rings_.end() - 1,
                                               [&](const auto& r) { return r[0] < water; });
        const double r =
            std::lerp(ring[-1][1], ring[0][1], (water - ring[-1][0]) / (ring[0][0] - ring[-1][0]));
        const auto at = [&](const char* name) {
            return kind.profile.columns.contains(name) ? kind.profile.at(kind.profile.columns.at(name), r)
                                                       : 0;
        };
        return {r * radial, at("u") * axis + at("v") * radial};
    }
    const double relative_radius = kind.shape == NozzleShape::ring ? 1 : std::sqrt(outwards);
    const double tilt = relative_radius * kind.cone_angle;
    Start start{(relative_radius * kind.radius) * radial};
    if (kind.velocity) start.velocity = speed * (std::cos(tilt) * axis + std::sin(tilt) * radial);
    return start;
}

Droplet Release::droplet(int number, double time, int row) const {
    const NozzleKind& kind = *nozzle_.kind;
    const auto stratum = [&](int which) {
        const auto shift = static_cast<std::int64_t>(shifts_[which] * kind.droplets);
        return (static_cast<double>((number * strides_[which] + shift) % kind.droplets) + 0.5) /
               kind.droplets;
    };
    const Start start = start_at(stratum(1), std::fmod(shifts_[2] + number * (M_SQRT2 - 1), 1));
    const Vec3 middle = middle_of(nozzle_);
    const Vec3 velocity = start.velocity.value_or(Vec3{});
    return {.now = trajectory_point(middle, velocity, time, plane_, axisymmetric_),
            .goal = trajectory_point(middle + start.offset, velocity, time, plane_, axisymmetric_),
            .diameter = kind.sizes.quantile(stratum(0)),
            .born = time,
            .nozzle = index_,
            .number = number,
            .row = row,
            .segment = start.velocity ? SegmentKind::to_release : SegmentKind::to_release_in_air};
}

}  // namespace vane
