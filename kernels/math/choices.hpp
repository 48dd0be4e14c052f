#pragma once

// Choices that a case file makes and a kernel acts on.
namespace vane {

enum class Limiter { none, van_albada, minmod };

enum class BoundaryType {
    wall,
    slip,
    symmetry,
    farfield,
    total_inlet,
    velocity_inlet,
    mass_flow_inlet,
    supersonic_inlet,
    pressure_outlet,
    supersonic_outlet,
};

}  // namespace vane
