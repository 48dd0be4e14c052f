#pragma once

#include "grid/generate/shape.hpp"

// Ready-made shapes. docs/reference/generators.md describes each and names its boundaries, and
// docs/reference/case-reference.md explains each member.
namespace vane {

struct PlateDesign {
    double length = 2;
    double lead = 1.0 / 3;
    double height = 1;
    std::array<int, 2> cells_x{24, 112};
    int cells_y = 96;
    double wall_spacing = 2e-6;
    double leading_edge_spacing = 0.002;
};

struct ChannelDesign {
    double length = 10;
    double height = 1;
    int cells_x = 64;
    int cells_y = 64;
    std::optional<double> wall_spacing;
};

struct BumpDesign {
    double bump_height = 0.05;
    std::array<int, 3> cells_x{48, 80, 48};
    int cells_y = 80;
    double wall_spacing = 4e-6;
};

struct StepDesign {
    double step_height = 1;
    double inlet_height = 8;
    double lead = 20;
    double upstream = 110;
    double downstream = 50;
    std::array<int, 3> cells_x{8, 80, 128};
    std::array<int, 2> cells_y{48, 64};
    double wall_spacing = 6.6e-4;
    double step_spacing = 0.04;
};

struct DiffuserDesign {
    std::array<double, 3> lengths{5, 15, 20};
    std::array<double, 2> heights{1, 4};
    std::array<double, 2> widths{3.33, 4};
    std::array<int, 3> cells_x{16, 48, 32};
    int cells_y = 32;
    int cells_z = 32;
    std::array<double, 2> wall_spacing{0.002, 0.003};
    std::optional<std::array<double, 2>> nozzle_lengths;
    std::array<double, 2> nozzle_exit{2, 2};
    std::array<int, 2> nozzle_cells{12, 4};
    bool half = false;
};

Shape make_shape(const PlateDesign& plate);
Shape make_shape(const ChannelDesign& channel);
Shape make_shape(const BumpDesign& bump);
Shape make_shape(const StepDesign& step);
Shape make_shape(const DiffuserDesign& diffuser);

}  // namespace vane
