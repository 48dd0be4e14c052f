// Wallin and Johansson's relation (J. Fluid Mech. 403, 2000), for S and W that the time scale has multiplied.
// It solves  N a = -A1 S + a W - W a  in three dimensions. With II = tr(W^2) and IV = tr(S W^2):
//
//     a = -(N S + T4)/Q + (T9 - N T6 - 2 IV T3/N)/Q1,      Q = (N^2 - 2 II)/A1,      Q1 = Q (2 N^2 - II)/6
//     T3 = W^2 - II I/3,       T6 = S W^2 + W^2 S - 2 IV I/3 - II S
//     T4 = S W - W S,          T9 = W S W^2 - W^2 S W + II T4/2
//
// N = c + (9/4) P/e, with c = (9/4)(c1 - 1), is the largest root of its cubic for two dimensions:
//
//     N^3 - c N^2 - (2.7 tr(S^2) + 2 II) N + 2 c II = 0
#pragma once

#include "kernels/turbulence/models/algebraic_stress.hpp"

namespace vane {

struct WallinJohansson {
    double a1 = 1.2;
    double c1 = 1.8;
    double t9_share = 1;

    /// Of Menter, Garbaruk and Egorov (Progress in Flight Physics 3, 2012), for the baseline equations.
    static WallinJohansson recalibrated() { return {.a1 = 1.245, .t9_share = 0}; }

    Constants constants() { return {{"a1", &a1}, {"c1", &c1, false, 1}, {"t9_share", &t9_share, true}}; }

    VANE_FUNCTION static double frame_rotation_factor() { return 13.0 / 4; }

    VANE_FUNCTION Anisotropy operator()(const Mat3& s, const Mat3& w) const {
        const Mat3 w2 = matrix_product(w, w);
        const Mat3 sw2 = matrix_product(s, w2);
        const double ii = trace(w2);
        const double n = largest_root(contract(s, s), ii);
        const double per_q = a1 / (n * n - 2 * ii);
        const double per_q1 = 6 * per_q / (2 * n * n - ii);

        const Mat3 t4 = plus_transpose(matrix_product(s, w));
        const Mat3 t6 = deviator(plus_transpose(sw2)) - ii * s;
        const Mat3 t9 = plus_transpose(matrix_product(w, sw2)) + (ii / 2) * t4;
        return {n * per_q / 2,
                per_q1 * (t9_share * t9 - n * t6 - (2 * trace(sw2) / n) * deviator(w2)) - per_q * t4};
    }

    /// Cardano's formula, in a form without cancellation.
    VANE_FUNCTION double largest_root(double ii_s, double ii_w) const {
        const double c = 2.25 * (c1 - 1);
        const double p = c * (c * c / 27 + 0.45 * ii_s - 2 * ii_w / 3);
        const double b = c * c / 9 + 0.9 * ii_s + 2 * ii_w / 3;
        const double discriminant = p * p - cube(b);
        const double root = std::cbrt(p + std::sqrt(at_least(discriminant, 0)));
        const double radius = std::sqrt(at_least(b, 0));
        const double of_three = 2 * radius * std::cos(std::acos(at_most(p / (cube(radius) + tiny), 1)) / 3);
        return c / 3 + (discriminant < 0 ? of_three : root + b / root);
    }
};

}  // namespace vane
