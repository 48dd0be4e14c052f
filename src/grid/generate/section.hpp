#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// An airfoil's outline: from the trailing edge along the lower side, round the nose, and back to the same
/// point.
using Section = std::vector<Vec3>;

/// A four-digit section of unit chord, such as "2412".
Section naca_section(const std::string& digits);

/// Reads Selig's or Lednicer's layout. A blunt trailing edge is closed by thinning the section towards it.
/// With `other_side`, each file has one side.
Section read_airfoil(const std::filesystem::path& path, double unit = 1,
                     const std::filesystem::path& other_side = {});

}  // namespace vane
