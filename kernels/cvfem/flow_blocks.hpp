// Scales, columns and blocks of the coupled system, whose unknowns are (p, u, v).
#pragma once

#include "kernels/cvfem/matrix.hpp"

namespace vane::cvfem {

VANE_FUNCTION Vec<3> flow_scales(const Fluid& fluid) {
    const double speed = fluid.reference_speed;
    return {fluid.fixed_density * speed * speed, speed, speed};
}

VANE_FUNCTION Column<3> flow_column(double mass, const Vec2& momentum) {
    return to_column(Vec<3>{mass, momentum[0], momentum[1]});
}

/// The block diag(scalar, symmetric), where `scalar` acts on the pressure or the mass equation.
VANE_FUNCTION Dense<3> block_diagonal(const Mat<2>& symmetric, double scalar) {
    return {{flow_column(scalar, {}), flow_column(0, symmetric[0]), flow_column(0, symmetric[1])}};
}

}  // namespace vane::cvfem
