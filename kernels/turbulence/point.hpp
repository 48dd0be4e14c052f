// What a turbulence model is. It is a type with pointwise functions and no loop:
//
//     name, fields         its name in a case file, and those of the N scalars that it transports
//     steps                how many steps of its own it takes for each of the mean flow
//     form(stream)         how their equations differ from plain transport
//     inflow(stream)       their values in a stream that comes in
//     wall_value(nu, y)    their values on a wall, at y from the first cell's centre; absent if it cannot
//                          resolve one
//     eddy_viscosity(at), diffusivity(at, mu_t), source(at, mu_t)
//     wall_layer(at, u, next)   its wall function, for a cell that moves at speed u and the cell after it
//     wall_source(at, layer)    what replaces the source in that cell
#pragma once

#include "kernels/geometry/gradient.hpp"
#include "kernels/transport/transport.hpp"
#include "kernels/turbulence/wall_law.hpp"

namespace vane {

/// The flow and a model's N scalars at one point.
template <int N, int D>
struct Point {
    double rho;
    double mu;
    double y;  ///< the distance to the nearest wall
    Mat<D> velocity_gradient;
    double hoop;  ///< v/r in axisymmetric flow
    Vec<N> value;
    Gradient<N, D> gradient;  ///< not yet known to eddy_viscosity

    VANE_FUNCTION double nu() const { return mu / rho; }
    /// S^2 = 2 S_ij S_ij.
    VANE_FUNCTION double strain_squared() const {
        return 0.5 * sum_of_squares(velocity_gradient + transpose(velocity_gradient)) + 2 * square(hoop);
    }
    /// W = sqrt(2 W_ij W_ij).
    VANE_FUNCTION double vorticity() const {
        return std::sqrt(0.5 * sum_of_squares(velocity_gradient - transpose(velocity_gradient)));
    }

private:
    VANE_FUNCTION static double sum_of_squares(const Mat<D>& matrix) {
        double sum = 0;
        for (int r = 0; r < D; ++r) sum += dot(matrix[r], matrix[r]);
        return sum;
    }
};

/// A stream that comes in. An intensity or a viscosity ratio of 0 asks for the model's default.
struct Stream {
    double nu;
    double speed;
    double sound_speed;
    double intensity;
    double viscosity_ratio;
};

}  // namespace vane
