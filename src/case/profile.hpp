#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "case/interpolation.hpp"

namespace vane {

/// Inlet values at points on a line or in a plane. The columns that a solver may ask for are u, v, w,
/// pressure, temperature, total_pressure, total_temperature, concentration, the turbulence models' fields,
/// the Reynolds stresses and length_scale.
class Profile {
public:
    /// The centre of the points' bounding box.
    const Vec3& middle() const { return middle_; }
    bool has(std::string_view name) const { return columns_.contains(name); }
    /// The names of the file's unrecognised columns.
    const std::vector<std::string>& ignored() const { return ignored_; }

    /// The interpolation weights for each point. Rejects a point that lies well outside the data.
    std::vector<InterpolationStencil> locate(std::span<const Vec3> points) const;

    /// Interpolates a column, in SI, with the weights from `locate`.
    std::vector<double> sample(std::string_view name, std::span<const InterpolationStencil> stencils) const;
    std::vector<double> sample(std::string_view name, std::span<const Vec3> points) const {
        return sample(name, locate(points));
    }

private:
    friend Profile read_profile(const std::filesystem::path& path);

    std::string source_;
    Vec3 middle_{};
    std::map<std::string, std::vector<double>, std::less<>> columns_;
    std::vector<std::string> ignored_;
    Interpolator interpolate_;
};

Profile read_profile(const std::filesystem::path& path);

}  // namespace vane
