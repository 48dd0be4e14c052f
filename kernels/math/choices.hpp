#pragma once

#include "kernels/math/qualifiers.hpp"

// Choices that a case file makes and a kernel acts on.
namespace vane {

/// `shocks` is van Albada's limiter, applied only where the shock sensor is on.
enum class Limiter { none, van_albada, minmod, van_leer, shocks };

enum class Scheme { muscl, fifth_order, weno };

enum class RotationCorrection { none, hellsten, wilcox_chambers, launder };

enum class BoundaryType {
    wall,
    slip,
    symmetry,
    farfield,
    total_inlet,
    velocity_inlet,
    recirculating_inlet,
    mass_flow_inlet,
    supersonic_inlet,
    pressure_outlet,
    supersonic_outlet,
};

/// Whether no mass flows through the boundary.
VANE_FUNCTION bool is_impermeable(BoundaryType type) {
    return type == BoundaryType::wall || type == BoundaryType::slip || type == BoundaryType::symmetry;
}

/// Whether the boundary sets the inflow rate, and takes its pressure from inside.
VANE_FUNCTION bool prescribes_flow_rate(BoundaryType type) {
    return type == BoundaryType::velocity_inlet || type == BoundaryType::recirculating_inlet ||
           type == BoundaryType::mass_flow_inlet;
}

VANE_FUNCTION bool is_inlet(BoundaryType type) {
    return prescribes_flow_rate(type) || type == BoundaryType::total_inlet ||
           type == BoundaryType::supersonic_inlet;
}

}  // namespace vane
