#include "solver/unsteady/placement.hpp"

#include <fmt/ranges.h>

#include "base/error.hpp"

namespace vane {
namespace {

struct RecordedPlane {
    const RecordingIndex& recording;
    Interpolator interpolate;
    double radius = 0;
    double spacing = HUGE_VAL;  ///< of the samples on a face

    RecordedPlane(const RecordingIndex& index, bool takes_means)
        : recording(index),
          interpolate(index.points.size() > 1 ? make_interpolator(index.points) : Interpolator{}) {
        for (std::size_t n = 0; n < index.points.size(); ++n) {
            radius = std::max(radius, norm(index.points[n] - index.centre));
            if (n > 0 && takes_means)
                spacing = std::min(spacing, norm(index.points[n] - index.points[n - 1]));
        }
    }

    /// Adds the weights of the recorded points in the mean over a face, and returns the fraction of the face
    /// that the recording covers. The corners are relative to the recording's centre.
    double add_weights(const WallFace& corner, std::map<int, double>& weights) const {
        const bool is_line = recording.dimension == 2;
        const Vec3 middle = 0.5 * (corner[0] + corner[is_line ? 1 : 2]);
        if (norm(middle) > radius + 2 * norm(middle - corner[0]) ||
            std::abs(dot(middle, recording.normal)) > 0.1 * radius)
            return 0;
        const auto samples = [&](const Vec3& side) {
            return static_cast<int>(within(std::ceil(norm(side) / spacing), 1, 64));
        };
        const int along = samples(corner[1] - corner[0]);
        const int across = is_line ? 1 : samples(corner[3] - corner[0]);
        const double share = 1.0 / (along * across);
        double covered = 0;
        for_each_cell({{}, {along, across, 1}}, [&](const Ijk& at) {
            const double s = (at[0] + 0.5) / along;
            const Vec3 near = blend(s, corner[1], corner[0]);
            const Vec3 point =
                is_line ? near : blend((at[1] + 0.5) / across, blend(s, corner[2], corner[3]), near);
            const InterpolationStencil stencil = interpolate(recording.centre + point);
            if (stencil.outside > 1e-9) return;
            for (const InterpolationStencil::Term& term : stencil.terms)
                weights[term.index] += share * term.weight;
            covered += share;
        });
        return covered;
    }
};

}  // namespace

std::vector<InterpolationStencil> place_recording(const RecordingIndex& recording, const Domain& domain,
                                                  const Plane& plane, const BoundaryInput& input) {
    const BoundarySettings& settings = input.settings();
    const std::vector<Vec3> positions =
        settings.positions.empty() ? std::vector{recording.centre} : settings.positions;
    const std::string misfit =
        fmt::format("{}: {} does not fit boundary '{}'", settings.origin, settings.recording, settings.name);
    std::vector<InterpolationStencil> stencils;
    std::vector<double> reached(positions.size());
    domain.world().agree([&] {
        if (recording.dimension != domain.dimension())
            reject("{}: it is of a {}D flow, and this one is {}D", misfit, recording.dimension,
                   domain.dimension());
        const RecordedPlane recorded(recording, settings.takes_face_means);
        if (!recorded.interpolate) reject("{}: its points do not lie on a line or in a plane", misfit);
        for (const int f : input.faces()) {
            std::map<int, double> weights;
            double covered = 0;
            for (std::size_t p = 0; p < positions.size(); ++p) {
                WallFace corners = domain.boundary_locations()[f].corners;
                for (Vec3& corner : corners.at) {
                    corner = plane.to_user(corner - plane.point_to_solver(positions[p]));
                    if (domain.dimension() == 2) corner[plane.axes[2]] = 0;
                }
                const double share = recorded.add_weights(corners, weights);
                covered += share;
                reached[p] += share;
            }
            if (covered > 1 + 1e-9) reject("{}: it overlaps itself at two of its positions", misfit);
            if (covered > 0 &&
                std::abs(dot(plane.to_user(domain.boundary_faces()[f].normal), recording.normal)) < 0.99)
                reject("{}: it lies across ({:g}), and the faces there do not", misfit,
                       fmt::join(recording.normal.at, ", "));
            InterpolationStencil& stencil = stencils.emplace_back();
            for (const auto& [index, weight] : weights) stencil.terms.push_back({index, weight});
        }
    });
    domain.world().sum(reached);
    domain.world().agree([&] {
        for (std::size_t p = 0; p < positions.size(); ++p) {
            if (reached[p] > 0) continue;
            reject("{}: with its centre at ({:g}) it covers none of the faces; 'positions' moves it", misfit,
                   fmt::join(positions[p].at, ", "));
        }
    });
    return stencils;
}

}  // namespace vane
