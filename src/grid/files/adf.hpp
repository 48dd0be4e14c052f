#pragma once

#include "grid/files/file_bytes.hpp"

namespace vane {

/// ADF is the older of the two containers of CGNS.
bool is_adf(const FileBytes& file);

/// The length that an ADF file's header gives it. The library does not check it.
double adf_length(const FileBytes& file);

}  // namespace vane
