#pragma once

#include <string>
#include <vector>

#include "grid/connectivity.hpp"

namespace vane {

/// The face ranges that a boundary selects, which may overlap. Rejects an unknown name and a range outside
/// its block.
std::vector<FaceRange> selected_ranges(const Grid& grid, const BoundarySelection& boundary);

/// The header of a case file's table, such as [boundary.inlet] or [boundary."far field"].
std::string table_header(std::string_view group, const std::string& name);

/// The `where` key that selects a face range.
std::string where_key(const FaceRange& range, int dimension);

}  // namespace vane
