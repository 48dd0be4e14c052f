#pragma once

#include <optional>

#include "grid/files/file_bytes.hpp"
#include "grid/grid.hpp"

namespace vane {

bool is_cgns(const FileBytes& file);
Grid read_cgns(const FileBytes& file, std::optional<double> unit);

}  // namespace vane
