// What a turbulence model is. It is a type with pointwise functions and no loop:
//
//     name, fields         its name in a case file, and those of the N scalars that it transports
//     steps                how many steps of its own it takes for each of the mean flow
//     form(stream)         how their equations differ from plain transport
//     inflow(stream)       their values in a stream that comes in
//     wall_value(nu, y)    their values on a wall whose first cell centre is at distance y
//     eddy_viscosity(at)
//     diffusivity(at, mu_t)
//     source(at, mu_t)
#pragma once

#include "kernels/geometry/gradient.hpp"
#include "kernels/transport/transport.hpp"

namespace vane {

/// The flow and a model's N scalars at one point.
template <int N, int D>
struct Point {
    double rho;
    double mu;
    double y;  ///< the distance to the nearest wall
    Mat<D> velocity_gradient;
    Vec<N> value;
    Gradient<N, D> gradient;  ///< not yet known to eddy_viscosity

    VANE_FUNCTION double nu() const { return mu / rho; }
    /// S^2 = 2 S_ij S_ij.
    VANE_FUNCTION double strain_squared() const {
        return 0.5 * sum_of_squares(velocity_gradient + transpose(velocity_gradient));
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

template <int N>
struct Source {
    Vec<N> rate;  ///< per volume
    /// The part of -d(rate)/d(value) to treat implicitly, by rows. Its diagonal must not be negative.
    Mat<N> sink;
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
