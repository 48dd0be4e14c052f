#pragma once

#include "kernels/flux/fluid.hpp"
#include "kernels/geometry/gradient.hpp"

namespace vane {

/// The gradients of the velocity components, then of the temperature.
template <int D>
using FlowGradient = Gradient<D + 1, D>;

/// tau . S, with tau = mu (grad u + grad u^T - (2/3) div u I). `hoop` is v/r in axisymmetric flow.
template <int D>
VANE_FUNCTION Vec<D> traction(const FlowGradient<D>& gradient, double hoop, double mu, const Vec<D>& area) {
    double divergence = hoop;
    for (int a = 0; a < D; ++a) divergence += gradient[a][a];
    Vec<D> sum = (-2.0 / 3 * divergence) * area;
    for (int a = 0; a < D; ++a) {
        sum[a] += dot(gradient[a], area);
        sum += area[a] * gradient[a];
    }
    return mu * sum;
}

/// The viscous and conductive part of the flux through a face.
template <int D>
VANE_FUNCTION Vec<D + 2> viscous_flux(const Fluid& fluid, const State<D>& q, const FlowGradient<D>& gradient,
                                      double hoop, const Diffusivities& eddy, const Vec<D>& area) {
    const Diffusivities total = fluid.diffusivities(q.t, eddy);
    const Vec<D> force = traction<D>(gradient, hoop, total.viscosity, area);
    return -join(0.0, force,
                 fluid.work_share() * dot(q.u, force) + total.conductivity * dot(gradient[D], area));
}

/// to - from, for the velocity and the temperature.
template <int D>
VANE_FUNCTION Vec<D + 1> difference_between(const State<D>& from, const State<D>& to) {
    Vec<D + 1> delta = resize<D + 1>(to.u - from.u);
    delta[D] = to.t - from.t;
    return delta;
}

}  // namespace vane
