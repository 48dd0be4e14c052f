#pragma once

#include <filesystem>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// Reads points from the columns headed x and y, or else from the first two. `zones` selects Tecplot zones,
/// counted from 1. Columns with a length unit in the header are converted to the grid's `unit`.
std::vector<Vec3> read_points(const std::filesystem::path& path, double unit,
                              const std::vector<int>& zones = {});

}  // namespace vane
