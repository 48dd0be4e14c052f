#pragma once

#include <string>

#include "grid/files/cgns_quantity.hpp"

namespace vane {

/// A field's dimensions, and its name in the CGNS standard or else its own.
CgnsQuantity cgns_quantity(const std::string& field);

}  // namespace vane
