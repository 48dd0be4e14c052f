#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "case/profile.hpp"
#include "solver/solver.hpp"

namespace vane {

/// The case's values, uniform or from a profile, on this rank's faces of one boundary.
class BoundaryInput {
public:
    /// A profile is sampled at the face centres. In 2D, `off_centre` shifts each sample by that fraction of
    /// the distance from the centre to the face's second vertex.
    BoundaryInput(const Domain& domain, const Plane& plane, const BoundarySettings& settings, int boundary,
                  double off_centre);

    const BoundarySettings& settings() const { return settings_; }
    /// Indices into the domain's boundary faces.
    const std::vector<int>& faces() const { return faces_; }

    bool has(std::string_view column) const { return profile_ && profile_->has(std::string(column)); }
    bool has_velocity() const { return has("u") || has("v") || has("w"); }
    /// For each face, the profile's column, or `uniform` if it has none.
    std::vector<double> values(std::string_view column, double uniform) const;
    /// The same for a column whose values must be above zero.
    std::vector<double> positive_values(std::string_view column, double uniform) const;
    /// The columns u, v and w, with `uniform` for missing ones, rotated from the user's axes to the solver's.
    std::vector<Vec3> velocities(const Vec3& uniform) const;

private:
    const BoundarySettings& settings_;
    Plane plane_;
    int dimension_;
    std::vector<int> faces_;
    std::vector<Vec3> centres_;
    std::optional<Profile> profile_;
    std::vector<InterpolationStencil> stencils_;
};

/// One for each of the problem's boundaries.
std::vector<BoundaryInput> read_boundary_input(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                               double off_centre = 0);

}  // namespace vane
