// What a turbulence model is. It is a value with its constants as members, pointwise functions and no loop:
//
//     fields               the names of its N scalars. They are solved two at a time, in that order
//     steps                how many steps of its own it takes for each of the mean flow
//     constants()          the members that a case may set
//     form(stream)         how the scalars' equations differ from plain transport
//     inflow(stream)       their values in a stream that comes in
//     eddy_viscosity(at), diffusivity(at, mu_t), source(at, mu_t)
//
// It has either or both of the first two of these, and any of the others:
//
//     wall_value(at)       the values on a wall that the grid resolves, from the cell beside it
//     wall_layer(at, u, next), wall_source(at, layer)
//                          its wall function, for a cell that moves at speed u and the cell after it, and
//                          what replaces the source in that cell
//     extra_stress(at)     the Reynolds stress beyond the eddy viscosity's
//     rotation             the corrections of rotation.hpp
//     scale_to(stream)     sets the members that depend on the size of the flow
//     survey               what it must know beyond the point
//     knows_wall_normal    if its source needs the strain along that
//     outputs, report(at)  the names and values of what a hybrid model tells of itself, `k_sub` among
//                          them. Its points know their cell's size
#pragma once

#include <vector>

#include "kernels/geometry/gradient.hpp"
#include "kernels/math/tensor.hpp"
#include "kernels/transport/transport.hpp"
#include "kernels/turbulence/wall_law.hpp"

namespace vane {

enum class Survey {
    none,
    strain,    ///< the gradient of S
    friction,  ///< that on the nearest wall face
    profiles,  ///< also the largest of `profile(at)` among the cells over that face
};

constexpr int profile_size = 5;

/// The results of a survey.
struct Surroundings {
    double strain_slope_squared;  ///< (|grad S|/S)^2
    double normal_strain;         ///< dV/dy, away from the nearest wall
    double y_plus;
    double is_over_wall;  ///< 1, or 0 beyond its edge, as in a wake
    Vec<profile_size> largest;
};

/// The flow and a model's N scalars at one point.
template <int N, int D>
struct Point {
    double rho;
    double mu;
    double y;  ///< the distance to the nearest wall
    Mat<D> velocity_gradient;
    double hoop;  ///< v/r in axisymmetric flow
    Vec<N> value;
    Gradient<N, D> gradient;  ///< known only to diffusivity and source
    Vec<D> velocity{};
    Vec3 frame{};  ///< its angular velocity
    Surroundings around{};
    double cell_size = 0;  ///< its longest edge

    /// As a model with only the first M scalars sees it.
    template <int M>
    VANE_FUNCTION Point<M, D> first() const {
        Point<M, D> fewer{rho,      mu,    y,      velocity_gradient, hoop, resize<M>(value), {},
                          velocity, frame, around, cell_size};
        for (int m = 0; m < M; ++m) fewer.gradient[m] = gradient[m];
        return fewer;
    }

    VANE_FUNCTION double nu() const { return mu / rho; }
    /// S^2 = 2 S_ij S_ij.
    VANE_FUNCTION double strain_squared() const {
        const Mat<D> doubled = plus_transpose(velocity_gradient);
        return 0.5 * contract(doubled, doubled) + 2 * square(hoop);
    }
    VANE_FUNCTION double strain() const { return std::sqrt(strain_squared()); }
    VANE_FUNCTION Vec3 curl() const {
        Mat3 g = resize_square<3>(velocity_gradient);  // as const, it would not vectorise
        return {g[2][1] - g[1][2], g[0][2] - g[2][0], g[1][0] - g[0][1]};
    }
    /// W = sqrt(2 W_ij W_ij).
    VANE_FUNCTION double vorticity() const { return norm(curl()); }

    /// A viscosity over that of a log layer with this shear, and no more than 10.
    VANE_FUNCTION double over_log_layer(double viscosity) const {
        const double shear = std::sqrt(contract(velocity_gradient, velocity_gradient));
        return at_most(viscosity / (square(wall_kappa * y) * shear + tiny), 10);
    }

    /// S_ij, less its trace.
    VANE_FUNCTION Mat3 strain_tensor() const {
        Mat3 s = resize_square<3>(0.5 * plus_transpose(velocity_gradient));
        if (D == 2) s[2][2] = hoop;
        return deviator(s);
    }
    /// W_ij = (du_i/dx_j - du_j/dx_i)/2, with a multiple of the frame's own: 1 gives the absolute one.
    VANE_FUNCTION Mat3 rotation_tensor(double of_frame) const {
        const Vec3 w = 0.5 * curl() + of_frame * frame;
        return {{{0, -w[2], w[1]}, {w[2], 0, -w[0]}, {-w[1], w[0], 0}}};
    }
};

template <int N>
struct WallValue {
    Vec<N> value{};
    Mat<N> slope{};  ///< by the cell's values, for the implicit step
};

/// A stream that comes in. An intensity or a viscosity ratio of 0 asks for the model's default.
struct Stream {
    double nu;
    double speed;
    double sound_speed;
    double intensity;
    double viscosity_ratio;
    double length = 1;
};

struct Constant {
    const char* name;
    double* value;
    bool may_be_least = false;
    double least = 0;
    double most = HUGE_VAL;
};
using Constants = std::vector<Constant>;

inline Constants operator+(Constants some, const Constants& more) {
    some.insert(some.end(), more.begin(), more.end());
    return some;
}

}  // namespace vane
