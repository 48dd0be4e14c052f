// The fifth-order upwind-biased scheme, in the finite-difference form of Jiang, Shu and Zhang (SIAM J. Sci.
// Comput. 35, 2013). The unknowns are point values. With six cells m about a face of area A:
//
//     F = Roe(q_left, q_right) . A + sum of c_m [f(q_m) - f(q_face)] . S_m,     c = (1, -8, 37, 37, -8, 1)/60
//
// The sum is what keeps the order when the flux is not linear. It vanishes in a uniform stream on any grid.
// A face whose six cells reach a boundary has MUSCL's flux.
#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// Fifth-order interpolation of five cell values to the face between c and d.
VANE_FUNCTION double upwind_biased(double a, double b, double c, double d, double e) {
    return (3 * a - 20 * b + 90 * c + 60 * d - 5 * e) * (1.0 / 128);
}

/// The same interpolation with the WENO-Z weights of Borges et al. (J. Comput. Phys. 227, 2008), which drop a
/// sub-stencil that crosses a jump. Differences well below `threshold` count as smooth.
VANE_FUNCTION double weno(double a, double b, double c, double d, double e, double threshold) {
    const auto smoothness_indicator = [&](double bend, double slope) {
        return 13.0 / 12 * square(bend) + 0.25 * square(slope) + square(threshold);
    };
    const double behind = smoothness_indicator(a - 2 * b + c, a - 4 * b + 3 * c);
    const double about = smoothness_indicator(b - 2 * c + d, b - d);
    const double ahead = smoothness_indicator(c - 2 * d + e, 3 * c - 4 * d + e);
    const double contrast = std::abs(behind - ahead);
    const Vec3 weight{(behind + contrast) * about * ahead, 10 * behind * (about + contrast) * ahead,
                      5 * behind * about * (ahead + contrast)};
    return dot(weight, Vec3{3 * a - 10 * b + 15 * c, 6 * c + 3 * d - b, 3 * c + 6 * d - e}) /
           (8 * (weight[0] + weight[1] + weight[2]));
}

template <int D>
void fifth_order_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes);

}  // namespace vane
