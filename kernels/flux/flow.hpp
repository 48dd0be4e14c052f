#pragma once

#include "kernels/boundary/conditions.hpp"
#include "kernels/flux/roe.hpp"

namespace vane {

struct Reconstruction {
    Limiter limiter;
    double kappa;
};

/// The compressible flow on this rank, as its kernels see it.
template <int D>
struct Flow {
    static constexpr int equations = D + 2;

    Geometry<D> grid;
    Gas gas;
    Upwinding upwinding;
    Reconstruction reconstruction;
    View<Prescribed> prescribed;  ///< for each boundary face
    Out state;
    Out gradient;
    View<const double> eddy_viscosity;
    Out flux;  ///< `equations` components for each axis, towards increasing index

    /// The size of a change in each unknown that matters as much as the others'.
    VANE_FUNCTION Vec<D + 2> scales() const {
        Vec<D> speed;
        for (int a = 0; a < D; ++a) speed[a] = gas.reference_speed;
        return join(gas.density(State<D>{}) * square(gas.reference_speed), speed, gas.reference_temperature);
    }
};

}  // namespace vane
