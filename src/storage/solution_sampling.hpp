#pragma once

#include <filesystem>

#include "grid/grid.hpp"
#include "solver/turbulence/conversion.hpp"

namespace vane {

/// `path` itself, or the solution.cgns in it if it is a folder.
std::filesystem::path solution_file(const std::filesystem::path& path);

/// Interpolates to `points` those named fields that the file has, reading one slab at a time. A point with no
/// cell near it gets NaN. Rejects a file that lacks u, v or pressure, if that field is asked for.
Columns sample_solution(const std::filesystem::path& path, const std::vector<Vec3>& points,
                        const std::vector<std::string>& names);
/// The same, for a caller that has already read the file's grid.
Columns sample_solution(const std::filesystem::path& path, const Grid& grid, const std::vector<Vec3>& points,
                        const std::vector<std::string>& names);

}  // namespace vane
