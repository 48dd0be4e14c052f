#pragma once

#include "grid/generate/shape.hpp"

// Shapes about an axis. docs/reference/generators.md describes them.
namespace vane {

struct CylinderDesign {
    double diameter = 1;
    // In diameters.
    double wake = 6;
    double farfield = 30;
    double wall_spacing = 0.01;

    int cells_round = 128;
    std::array<int, 2> cells_radial{64, 16};
    double wake_refinement = 1.5;
};

struct JetDesign {
    double diameter = 1;
    // In diameters.
    double start = 0;
    double length = 40;
    double radius = 15;
    double first_spacing = 0.15;

    double spread = 0.1;
    int cells_x = 96;
    int cells_core = 8;
    std::array<int, 2> cells_radial{4, 20};
};

Shape make_shape(const CylinderDesign& cylinder);
Shape make_shape(const JetDesign& jet);

}  // namespace vane
