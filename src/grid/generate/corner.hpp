#pragma once

#include "grid/generate/shape.hpp"

namespace vane {

/// The corner before the tunnel's settling chamber, in inches. The flow comes along +z and leaves along +x.
/// Clark gives the widths and the height; the vanes and the legs are assumed.
struct CornerDesign {
    std::array<double, 2> widths{588, 348};
    double height = 312;
    int vanes = 15;
    double radius = 48;
    double tail = 24;
    std::array<double, 2> legs{72, 120};
    std::array<int, 3> cells_along{8, 12, 16};
    int cells_across = 6;
    int cells_y = 48;
};

Shape make_shape(const CornerDesign& corner);

}  // namespace vane
