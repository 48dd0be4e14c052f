// Gatski and Speziale's relation (Bredberg 1999, 6.7.1), for S and W that the time scale has multiplied:
//
//     a = -2 a1 [F S + G a4 (S W - W S) - G a5 (S^2 - tr(S^2) I/3)]
//     a1 = (4/3 - c2) g/2,     a4 = (2 - c4) g/2,     a5 = (2 - c3) g,     g = 1/(c1/2 + P/e - 1),  P/e = 1.9
//     G = 3 (1 + e)/Q,     F = G + 0.2 (e^3 + x^3)/Q,     Q = 3 + e + 6 e x + 6 x + e^3 + x^3
//     e = (a5/2)^2 S_ij S_ij,     x = a4^2 W_ij W_ij
//
// The thesis uses F in place of G. The normal stresses then grow without bound in strong strain; with G they
// decay.
#pragma once

#include "kernels/turbulence/models/algebraic_stress.hpp"

namespace vane {

struct GatskiSpeziale {
    double c1;
    double c2;
    double c3;
    double c4;

    /// The pressure-strain models of Speziale, Sarkar and Gatski, and of Launder, Reece and Rodi.
    static GatskiSpeziale ssg() { return {6.82, 0.369, 1.25, 0.4}; }
    static GatskiSpeziale lrr() { return {3.0, 0.8, 1.75, 1.31}; }

    Constants constants() {
        return {{"c1", &c1}, {"c2", &c2, true, 0, 1.3}, {"c3", &c3, true, 0, 2}, {"c4", &c4, true, 0, 1.9}};
    }

    VANE_FUNCTION double frame_rotation_factor() const { return (c4 - 4) / (c4 - 2); }

    VANE_FUNCTION Anisotropy operator()(const Mat3& s, const Mat3& w) const {
        const double g = 1 / (c1 / 2 + 0.9);
        const double a1 = (4.0 / 3 - c2) * g / 2;
        const double a4 = (2 - c4) * g / 2;
        const double a5 = (2 - c3) * g;
        const double e = square(a5 / 2) * contract(s, s);
        const double x = square(a4) * contract(w, w);
        const double per_q = a1 / (3 + e + 6 * e * x + 6 * x + cube(e) + cube(x));
        return {(3 * (1 + e) + 0.2 * (cube(e) + cube(x))) * per_q,
                (-6 * (1 + e) * per_q) *
                    (a4 * plus_transpose(matrix_product(s, w)) - a5 * deviator(matrix_product(s, s)))};
    }
};

}  // namespace vane
