#pragma once

#include "grid/files/file_bytes.hpp"

namespace vane {

/// ADF is the older of the two containers of CGNS.
bool is_adf(const FileBytes& file);

/// The file length recorded in an ADF header. The CGNS library does not check it.
double adf_length(const FileBytes& file);

}  // namespace vane
