#pragma once

#include <filesystem>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// From the columns headed x and y, or else from the first two. `zones` picks among Tecplot's, from 1. Where
/// the header has a unit of length, they are converted to the grid's `unit`.
std::vector<Vec3> read_points(const std::filesystem::path& path, double unit,
                              const std::vector<int>& zones = {});

}  // namespace vane
