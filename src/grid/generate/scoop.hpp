#pragma once

#include <filesystem>

#include "grid/generate/shape.hpp"

namespace vane {

/// A bluff body on the floor y = 0. Its face rises steeply to a lip, from which its hood runs back to the
/// floor.
struct ScoopDesign {
    std::optional<std::array<double, 2>> mouth;  ///< the heights on the face between which a duct opens
    // These are in heights of the body.
    double duct_length = 0.8;
    std::array<double, 2> lengths{6, 16};
    double height = 7.5;
    double wall_spacing = 0.015;

    std::array<int, 4> cells_x{48, 16, 72, 48};
    std::array<int, 2> cells_y{40, 56};
};

/// x and y, from the foot of the face to the end of the hood.
std::vector<Vec3> read_outline(const std::filesystem::path& path, double unit);

Shape make_shape(const ScoopDesign& scoop, const std::vector<Vec3>& outline);

}  // namespace vane
