#pragma once

#include <filesystem>

#include "solver/turbulence/conversion.hpp"

namespace vane {

/// A solution.cgns, or the one in a folder.
std::filesystem::path solution_file(const std::filesystem::path& path);

/// Those of the fields that the file has, at points that are NaN where no cell is near. It reads a slab at a
/// time. Rejects a file without u, v and the pressure, if they are asked for.
Columns sample_solution(const std::filesystem::path& path, const std::vector<Vec3>& points,
                        const std::vector<std::string>& names);

}  // namespace vane
