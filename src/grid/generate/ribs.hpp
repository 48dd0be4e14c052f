#pragma once

#include "grid/generate/shape.hpp"

namespace vane {

enum class RibLayout { one_wall, opposed, staggered };

/// One pitch of a channel with square ribs. The rib on the floor is in the middle of the pitch.
struct RibbedDesign {
    RibLayout layout = RibLayout::one_wall;
    double height = 1;
    double rib = 0.1;
    double pitch = 1;
    bool half = false;  ///< keeps only the lower half of the channel
    double wall_spacing = 2.6e-4;
    std::array<int, 2> cells_x{80, 32};  ///< between the ribs of one wall, and along a rib
    std::array<int, 2> cells_y{40, 80};  ///< up a rib, and clear of the ribs
};

Shape make_shape(const RibbedDesign& design);

}  // namespace vane
