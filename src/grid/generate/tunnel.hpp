#pragma once

#include "grid/generate/bars.hpp"
#include "grid/generate/shape.hpp"

namespace vane {

/// NASA Glenn's Icing Research Tunnel, in inches (Clark 2012, 1.2 and 2.2). Clark gives neither the length
/// and contour of the contraction nor the section of a strut, so these are assumed.
struct TunnelDesign : BarSection {
    bool quarter = true;
    std::array<double, 2> chamber{312, 348};  ///< height and width
    std::array<double, 2> test_section{72, 108};
    std::array<double, 4> lengths{80, 27.5, 384, 180};
    std::vector<std::array<double, 2>> contour;
    int bars = 10;
    double pitch = 24;
    bool centre_strut = true;
    std::vector<double> struts;
    std::array<double, 2> strut{4, 1};
    std::array<int, 5> cells_x{6, 10, 12, 24, 6};
    std::array<int, 3> cells_y{2, 10, 12};
    int cells_z = 40;
    std::array<double, 2> wall_spacing{0.4, 0.6};
};

Shape make_shape(const TunnelDesign& tunnel);

}  // namespace vane
