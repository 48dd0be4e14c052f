#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "grid/grid.hpp"

namespace vane {

struct GridFile {
    std::filesystem::path path;
    std::filesystem::path map;   ///< a neutral map file; may be empty
    std::optional<double> unit;  ///< metres per grid unit; overrides the file's
};

/// Reads a structured CGNS or Plot3D grid, recognised by content and optionally gzipped. A grid of up to
/// `most_held` vertices is kept in memory. A larger one is read on demand from the open file, so its
/// non-finite coordinates are only rejected later, by Grid::vertices.
Grid read_grid(const GridFile& file, std::int64_t most_held = 500'000);

/// Reads a field of a CGNS file's cell-centred solution in a box of one block, i fastest. Empty if the file
/// has no such field.
using FieldReader = std::function<std::vector<double>(int block, const Box& cells, const std::string& name)>;

FieldReader read_cell_fields(const std::filesystem::path& path);

}  // namespace vane
