#pragma once

#include <optional>
#include <string>

namespace vane {

/// The powers of the base units in a quantity's unit. All are 0 for a pure number.
struct DimensionalExponents {
    int mass = 0;
    int length = 0;
    int time = 0;
    int temperature = 0;
    int angle = 0;

    bool operator==(const DimensionalExponents&) const = default;
};

/// How a CGNS file describes an array of values.
struct CgnsQuantity {
    std::string name;
    std::optional<DimensionalExponents> exponents;  ///< empty if they are not known
};

}  // namespace vane
