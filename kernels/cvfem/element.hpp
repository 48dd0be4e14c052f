// A bilinear quadrilateral (Glockner 2002, chapter 2).
//
//     3 -------+------- 2      s runs from corner 0 to 1, and t from 0 to 3, each from 0 to 1.
//     |        |        |
//     +--------+--------+      The midlines bound four sub-control volumes. Face n separates those of corners
//     o        x        |      n and n + 1. With corner n numbered 0, x is the integration point of face n,
//     0 -------+------- 1      and o is that of a boundary subface.
#pragma once

#include "kernels/cvfem/reichardt.hpp"
#include "kernels/math/vec.hpp"

namespace vane::cvfem {

using Vec2 = Vec<2>;

VANE_FUNCTION double cross(const Vec2& a, const Vec2& b) {
    return a[0] * b[1] - a[1] * b[0];
}

/// The projection normal to v:  I - v v^T / (v.v).
VANE_FUNCTION Mat<2> across(const Vec2& v) {
    return (1 / dot(v, v)) * Mat<2>{{{v[1] * v[1], -v[0] * v[1]}, {-v[0] * v[1], v[0] * v[0]}}};
}

template <class T>
VANE_FUNCTION T weighted(const Vec<4>& weight, const Vec<4, T>& values) {
    return weight[0] * values[0] + weight[1] * values[1] + weight[2] * values[2] + weight[3] * values[3];
}

/// Edge n runs from corner n to n + 1. The corners may go round either way.
struct Element {
    Vec<4, int> node;
    Vec<4, Vec2> x;  ///< relative to the first corner
    /// The wall-normal height of each edge on which the wall law holds, signed as for edge_basis; otherwise
    /// 0.
    Vec<4> height;
    bool is_on_wall;  ///< whether a whole edge lies on a wall, in turbulent flow

    /// The element renumbered from corner `first`, in the same order (`orientation` 1) or reversed (-1).
    VANE_FUNCTION Element seen_from(int first, int orientation = 1) const {
        Element seen;
        for (int n = 0; n < 4; ++n) {
            const int corner = (first + orientation * n) & 3;
            seen.node[n] = node[corner];
            seen.x[n] = x[corner];
            seen.height[n] = orientation > 0 ? height[corner] : -height[(corner + 3) & 3];
        }
        seen.is_on_wall = is_on_wall;
        return seen;
    }

    VANE_FUNCTION bool touches_wall() const { return dot(height, height) > 0; }
};

/// The four shape functions at a point.
struct Shapes {
    Vec<4> value;
    Vec<4, Vec2> gradient;
};

/// The isoparametric mapping at the point (s, t).
struct Metric {
    double s;
    double t;
    Vec2 grad_s;
    Vec2 grad_t;
    double det_jacobian;  ///< the absolute value

    VANE_FUNCTION Metric(const Element& element, double at_s, double at_t) : s(at_s), t(at_t) {
        const Vec<4, Vec2>& x = element.x;
        const Vec2 by_s = blend(t, x[2] - x[3], x[1] - x[0]);
        const Vec2 by_t = blend(s, x[2] - x[1], x[3] - x[0]);
        const double area = cross(by_s, by_t);
        grad_s = (1 / area) * Vec2{by_t[1], -by_t[0]};
        grad_t = (1 / area) * Vec2{-by_s[1], by_s[0]};
        det_jacobian = std::abs(area);
    }

    /// The area vector, along grad s, of a face through the point that spans half the range of t.
    VANE_FUNCTION Vec2 face_area() const { return (0.5 * det_jacobian) * grad_s; }

    /// Shape functions that are linear in s between the basis functions of edge 0-3 (`near`) and edge 1-2
    /// (`far`). With the wall law on both edges this is 4.14, for a wall on either side; at a corner of the
    /// wall only one edge has the law.
    VANE_FUNCTION Shapes shapes(const ValueAndSlope& near, const ValueAndSlope& far) const {
        const Vec2 near_slope = ((1 - s) * near.slope) * grad_t;
        const Vec2 far_slope = (s * far.slope) * grad_t;
        return {{(1 - s) * (1 - near.value), s * (1 - far.value), s * far.value, (1 - s) * near.value},
                {(near.value - 1) * grad_s - near_slope, (1 - far.value) * grad_s - far_slope,
                 far.value * grad_s + far_slope, near_slope - near.value * grad_s}};
    }
    VANE_FUNCTION Shapes bilinear() const { return shapes({t, 1}, {t, 1}); }
};

/// Row r is the gradient of component r.
VANE_FUNCTION Mat<2> gradient_of(const Vec<4, Vec2>& vectors, const Shapes& shapes) {
    Mat<2> gradient{};
    for (int n = 0; n < 4; ++n) {
        for (int r = 0; r < 2; ++r) gradient[r] += vectors[n][r] * shapes.gradient[n];
    }
    return gradient;
}

}  // namespace vane::cvfem
