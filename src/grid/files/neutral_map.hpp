#pragma once

#include <filesystem>

#include "grid/grid.hpp"

namespace vane {

/// Replaces the grid's patches with the rows of a neutral map file, and adds its one-to-one connections.
void apply_neutral_map(const std::filesystem::path& path, Grid& grid);

}  // namespace vane
