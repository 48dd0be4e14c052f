#pragma once

#include <filesystem>
#include <optional>

#include "grid/grid.hpp"

namespace vane {

struct GridFile {
    std::filesystem::path path;
    std::filesystem::path map;   ///< a neutral map file; may be empty
    std::optional<double> unit;  ///< metres per grid unit; overrides the file's
};

/// Reads a structured CGNS or Plot3D grid, recognised by content and perhaps gzipped. The file stays open for
/// Grid::vertices, which one thread may call at a time, and which rejects coordinates that are not finite.
Grid read_grid(const GridFile& file);

}  // namespace vane
