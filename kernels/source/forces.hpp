#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// The body force and its power, per unit volume.
template <int D>
struct MomentumSource {
    Vec<D> force;
    double power;
    Mat<D> resistance;  ///< approximately -d(force)/du, by rows
};

/// The smallest diagonal element: the resistance along the axis that has least.
template <int D>
VANE_FUNCTION double least_on_diagonal(const Mat<D>& resistance) {
    double least = resistance[0][0];
    for (int a = 1; a < D; ++a) least = at_most(least, resistance[a][a]);
    return least;
}

template <int D>
VANE_FUNCTION MomentumSource<D> momentum_source(const Flow<D>& flow, const Cell& cell) {
    const BodyForces<D>& body = flow.forces;
    const Fluid& fluid = flow.fluid;
    const Index i = cell.index;
    const auto q = State<D>::at(flow.state, i);
    const double rho = fluid.density(q);
    const Vec3 u = resize<3>(q.u);
    const Vec<D> x = flow.grid.centre(i);

    // At constant density the pressure excludes the gravitational and centrifugal head, so only buoyancy
    // remains.
    const Vec3 outwards = cross(cross(body.rotation, resize<3>(x) - body.centre), body.rotation);
    const double weight = fluid.is_gas() ? rho : -rho * body.expansion * q.t;
    const Vec3 field = weight * (body.gravity + (body.centrifugal ? 1.0 : 0.0) * outwards);

    // Coriolis: -2 rho Omega x u.
    Mat3 resistance;
    for (int r = 0; r < 3; ++r) resistance[r] = (2 * rho) * cross(identity<3>()[r], body.rotation);
    Mat3 stiffening{};
    if (const int zone = body.zone.size() > 0 ? body.zone[cell.row] : -1; zone >= 0) {
        stiffening = (0.5 * rho * norm(u)) * body.losses[zone].inertial;
        resistance += fluid.viscosity(q.t) * body.losses[zone].viscous + stiffening;
    }

    // The driving force stands for a pressure gradient, so it does not change the total enthalpy.
    MomentumSource<D> source{
        body.drive + resize<D>(field - times(resistance, u)), fluid.work_share() * dot(field, u), {}};
    for (int r = 0; r < D; ++r) source.resistance[r] = resize<D>(resistance[r] + stiffening[r]);

    // The axisymmetric source of radial momentum: (p - hoop stress)/r.
    if (const double per_r = flow.grid.inverse_radius(x); per_r > 0) {
        const double mu = fluid.diffusivities(q.t, flow.eddy_at(i)).viscosity;
        const double divergence = flow.gradient.read(0, i) + flow.gradient.read(D + 1, i) + q.u[1] * per_r;
        source.force[1] += per_r * (q.p - 2 * mu * (q.u[1] * per_r - divergence / 3));
        if (flow.anisotropy.exists()) source.force[1] -= per_r * flow.anisotropy.load(i).hoop;
        source.resistance[1][1] += 2 * mu * per_r * per_r;
    }
    return source;
}

}  // namespace vane
