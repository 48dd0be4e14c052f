#include "solver/boundary_input.hpp"

#include <fmt/ranges.h>

#include "base/error.hpp"

namespace vane {

BoundaryInput::BoundaryInput(const Domain& domain, const Plane& plane, const BoundarySettings& settings,
                             int boundary, double off_centre)
    : settings_(settings), plane_(plane), dimension_(domain.dimension()) {
    const std::vector<BoundaryLocation>& locations = domain.boundary_locations();
    for (int f = 0; f < std::ssize(locations); ++f) {
        if (locations[f].boundary != boundary) continue;
        faces_.push_back(f);
        centres_.push_back(plane.point_to_user(locations[f].centre +
                                               off_centre * (locations[f].corners[1] - locations[f].centre)));
    }
    if (settings.profile.empty() || faces_.empty()) return;
    profile_ = read_profile(settings.profile);
    if (settings.type == BoundaryType::velocity_inlet && !settings.velocity && !has_velocity()) {
        reject("{}: there is no column u, v or w, and boundary '{}' has no velocity of its own",
               settings.profile, settings.name);
    }
    const Vec3 middle = times(settings.profile_rotation, profile_->middle());
    std::vector<Vec3> points;
    for (const Vec3& centre : centres_) {
        Vec3& point = points.emplace_back(centre - settings.profile_offset);
        for (int a = 0; a < 3; ++a) {
            const double period = settings.profile_period[a];
            if (period > 0) point[a] -= period * std::round((point[a] - middle[a]) / period);
        }
        point = times(transpose(settings.profile_rotation), point);
    }
    stencils_ = profile_->locate(points);
}

std::vector<double> BoundaryInput::values(std::string_view column, double uniform) const {
    return has(column) ? profile_->sample(column, stencils_) : std::vector(faces_.size(), uniform);
}

std::vector<double> BoundaryInput::positive_values(std::string_view column, double uniform) const {
    std::vector<double> all = values(column, uniform);
    for (std::size_t n = 0; n < all.size(); ++n) {
        if (all[n] > 0) continue;
        reject("{}: {} is {:g} at ({:g}) on boundary '{}', but must be an absolute value above zero",
               settings_.profile, column, all[n], fmt::join(centres_[n].at, ", "), settings_.name);
    }
    return all;
}

std::vector<Vec3> BoundaryInput::velocities(const Vec3& uniform) const {
    const Vec3 unturned = times(transpose(settings_.profile_rotation), uniform);
    const std::vector<double> u = values("u", unturned[0]);
    const std::vector<double> v = values("v", unturned[1]);
    const std::vector<double> w = values("w", unturned[2]);
    std::vector<Vec3> all;
    for (std::size_t n = 0; n < faces_.size(); ++n) {
        all.push_back(plane_.to_solver(times(settings_.profile_rotation, Vec3{u[n], v[n], w[n]})));
        if (dimension_ == 2 && std::abs(all.back()[2]) > 1e-9 * norm(all.back()) && !has_velocity()) {
            reject("{}: boundary '{}' has a velocity along {}, out of the plane of this 2D grid",
                   settings_.origin, settings_.name, "xyz"[plane_.axes[2]]);
        }
    }
    return all;
}

std::vector<BoundaryInput> read_boundary_input(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                               double off_centre) {
    std::vector<BoundaryInput> inputs;
    domain.world().agree([&] {
        for (int b = 0; b < std::ssize(problem.boundaries); ++b) {
            inputs.emplace_back(domain, mesh.plane(), problem.boundaries[b], b, off_centre);
        }
    });
    return inputs;
}

}  // namespace vane
