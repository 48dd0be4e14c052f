#pragma once

#include "kernels/boundary/conditions.hpp"
#include "kernels/flux/roe.hpp"
#include "kernels/source/body.hpp"

namespace vane {

struct Reconstruction {
    Limiter limiter;
    double kappa;
};

/// The mean flow on this rank, as its kernels see it.
template <int D>
struct Flow {
    static constexpr int equations = D + 2;

    Geometry<D> grid;
    Fluid fluid;
    Upwinding upwinding;
    Reconstruction reconstruction;
    View<Prescribed> prescribed;  ///< for each boundary face
    Out state;
    Out gradient;
    In eddy;   ///< viscosity and conductivity; on a wall, what a wall function adds
    Out flux;  ///< `equations` components for each axis, towards increasing index

    BodyForces<D> forces;

    VANE_FUNCTION bool has_sources() const { return forces.any || grid.axisymmetric > 0; }
    VANE_FUNCTION Diffusivities eddy_at(Index i) const { return {eddy(0, i), eddy(1, i)}; }
    VANE_FUNCTION Diffusivities eddy_between(Index i, Index j) const {
        return {0.5 * (eddy(0, i) + eddy(0, j)), 0.5 * (eddy(1, i) + eddy(1, j))};
    }

    /// The size of a change in each unknown that matters as much as the others'.
    VANE_FUNCTION Vec<D + 2> scales() const {
        Vec<D> speed;
        for (int a = 0; a < D; ++a) speed[a] = fluid.reference_speed;
        return join(fluid.density(State<D>{}) * square(fluid.reference_speed), speed,
                    fluid.reference_temperature);
    }
};

}  // namespace vane
