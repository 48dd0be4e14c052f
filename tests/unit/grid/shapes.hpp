#pragma once

#include <numbers>

#include "grid/connectivity.hpp"
#include "support/grids.hpp"

// Grids whose topology is known by construction.
namespace vane::test {

/// From 0 to 1 with steps that grow by the factor e^strength overall.
inline double clustered(double t, double strength) {
    return std::expm1(strength * t) / std::expm1(strength);
}

inline Grid straight_block(int dimension, Ijk cells, Vec3 origin = {}, Vec3 size = {1, 1, 1}) {
    return mapped_block(dimension, cells, [=](const Vec3& u) {
        return origin + Vec3{size[0] * u[0], size[1] * u[1], size[2] * u[2]};
    });
}

/// Bent, and clustered to about 1e-6 at jmin.
inline Grid bent_block(int dimension, Ijk cells) {
    return mapped_block(dimension, cells, [](const Vec3& u) {
        const double radius = 1 + clustered(u[1], 13);
        return Vec3{radius * std::sin(u[0]), radius * std::cos(u[0]), u[2] + 0.1 * u[0] * u[0]};
    });
}

/// A ring or a sector of one, with i round it.
inline Grid ring_block(int dimension, Ijk cells, double angle = 2 * std::numbers::pi,
                       double inner_radius = 0.5) {
    return mapped_block(dimension, cells, [=](const Vec3& u) {
        const double radius = inner_radius + clustered(u[1], 3);
        return Vec3{radius * std::cos(angle * u[0]), -radius * std::sin(angle * u[0]), u[2]};
    });
}

/// A C-grid round a Joukowski-like profile from x = 0 to 1, whose wake takes the first and last quarter of i
/// and ends at x = 500. It is the square of a sheared half plane. Zero thickness closes the cut up to the
/// nose.
inline Grid c_grid(int dimension, Ijk cells, double thickness = 0.1) {
    return mapped_block(dimension, cells, [=](const Vec3& u) {
        const double s = std::abs(4 * u[0] - 2);
        const double along = s <= 1 ? s : 1 + (std::sqrt(500.0) - 1) * clustered(s - 1, 5);
        const double xi = u[0] < 0.5 ? -along : along;
        const double eta = (s < 1 ? thickness * (1 - s * s) : 0) + 20 * clustered(u[1], 16);
        return Vec3{xi * xi - eta * eta, 2 * xi * eta, 10 * u[2]};
    });
}

/// One boundary for each name, selecting the patches of that name.
inline std::vector<BoundarySelection> boundaries_named(const std::vector<std::string>& names) {
    std::vector<BoundarySelection> boundaries;
    boundaries.reserve(names.size());
    for (const std::string& name : names) {
        boundaries.push_back({name, "case.toml:" + std::to_string(boundaries.size() + 1)});
    }
    return boundaries;
}

inline ConnectedGrid closed_by(const Grid& grid, const std::vector<BoundarySelection>& boundaries,
                               const std::vector<PeriodicPair>& periodic = {}) {
    std::vector<std::string> warnings;
    return connect_grid(grid, boundaries, periodic, warnings);
}

inline std::int64_t joined_faces(const Grid& grid) {
    std::int64_t faces = 0;
    for (const Connection& connection : grid.connections) faces += connection.from.faces();
    return faces;
}

}  // namespace vane::test
