#pragma once

#include <span>
#include <string>
#include <vector>

#include "grid/box.hpp"
#include "kernels/math/vec.hpp"

// VTK's XML formats. Names are not escaped, so they must not come from the user.
namespace vane {

struct VtkArray {
    std::string name;
    std::vector<float> values;
};

/// A .vts file. Each array has a value for each point, or else for each cell.
std::string vtk_structured_grid(const Ijk& point_counts, std::span<const Vec3> points,
                                std::span<const VtkArray> arrays);
/// A .vtm file.
std::string vtk_blocks(std::span<const std::string> files);
/// A .pvd file.
std::string vtk_time_series(std::span<const std::pair<double, std::string>> files);

}  // namespace vane
