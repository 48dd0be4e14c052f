#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// Inlet values at points on a line or in a plane. The columns that a solver may ask for are u, v, w,
/// pressure, temperature, total_pressure, total_temperature, nu_tilde, k and omega.
class Profile {
public:
    /// One value as a weighted sum of rows.
    struct Term {
        int row = 0;
        double weight = 0;
    };
    using Stencil = std::vector<Term>;

    bool has(std::string_view name) const;

    /// How to interpolate at each point. Rejects a point that lies well outside the data.
    std::vector<Stencil> locate(std::span<const Vec3> points) const;

    /// A column, in SI, at located points.
    std::vector<double> sample(std::string_view name, std::span<const Stencil> stencils) const;
    std::vector<double> sample(std::string_view name, std::span<const Vec3> points) const {
        return sample(name, locate(points));
    }
};

Profile read_profile(const std::filesystem::path& path);

}  // namespace vane
