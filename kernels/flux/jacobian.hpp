// Jacobians of the first-order fluxes with respect to (p, u, T), for the linear solver's preconditioner.
#pragma once

#include "kernels/flux/roe.hpp"
#include "kernels/linear/block.hpp"

namespace vane {

/// A state, with the quantities that its flux Jacobians share.
template <int D>
struct Linearised {
    using Block = Dense<D + 2>;

    State<D> q;
    double cp;
    double work;  ///< Fluid::work_share
    double rho;
    double rho_by_p;
    double rho_by_t;
    Column<D + 2> carried;  ///< (1, u, H): the convected quantities per unit mass

    VANE_FUNCTION Linearised(const Fluid& fluid, const State<D>& state)
        : q(state), cp(fluid.cp), work(fluid.work_share()) {
        const double per_t = 1 / fluid.temperature(q.t);
        rho_by_p = work * per_t / fluid.gas_constant;
        rho = fluid.pressure(q.p) * rho_by_p + fluid.fixed_density;
        rho_by_t = -work * rho * per_t;
        carried = to_column(join(1.0, q.u, fluid.enthalpy(q)));
    }

    /// The Jacobian of mass * (1, u, H), given the mass flow and its derivatives.
    VANE_FUNCTION Block carry(double mass, const Vec<D + 2>& mass_by) const {
        Block block;
        for (int c = 0; c < D + 2; ++c) block.column[c] = static_cast<float>(mass_by[c]) * carried;
        for (int a = 0; a < D; ++a) {
            block.column[1 + a][1 + a] += static_cast<float>(mass);
            block.column[1 + a][D + 1] += static_cast<float>(work * mass * q.u[a]);
        }
        block.column[D + 1][D + 1] += static_cast<float>(mass * cp);
        return block;
    }

    /// The Jacobian of euler_flux.
    VANE_FUNCTION Block euler(const Vec<D>& area) const {
        const double flow = dot(q.u, area);
        Block block = carry(rho * flow, join(rho_by_p * flow, rho * area, rho_by_t * flow));
        block.column[0] += to_column(join(0.0, area, 0.0));
        return block;
    }

    /// The Jacobian of Roe's dissipation with respect to the right state, with its coefficients frozen at
    /// this state.
    VANE_FUNCTION Block dissipation(const Fluid& fluid, const Upwinding& upwinding,
                                    const Vec<D>& area) const {
        const double size = std::sqrt(dot(area, area) + tiny);
        const Vec<D> n = (1 / size) * area;
        const double un = dot(q.u, n);
        const AcousticDissipation waves(upwinding, un, dot(q.u, q.u), fluid.sound_speed_squared(q.t));
        const double flow = size * waves.convection;

        Block block = carry(rho * flow, join(rho_by_p * flow + size * waves.mass_by_p,
                                             (rho * waves.mach) * area, rho_by_t * flow));
        const Column<D + 2> push = to_column(join(0.0, n, work * un));
        const Column<D + 2> dp_by = to_column(join(size * waves.mach, (rho * waves.force_by_u) * area, 0.0));
        for (int c = 0; c <= D; ++c) block.column[c] += dp_by[c] * push;
        block.column[0][D + 1] -= static_cast<float>(work * flow);
        return block;
    }

    /// The thin-layer Jacobian of the viscous flux with respect to the left state. `conductance` is the
    /// face's area over the distance between the two states.
    VANE_FUNCTION Block friction(const Diffusivities& diffusivities, const Vec<D>& area,
                                 double conductance) const {
        const double drag = diffusivities.viscosity * conductance;
        const Vec<D> squeeze = (drag / (3 * dot(area, area) + tiny)) * area;
        Block block{};
        for (int a = 0; a < D; ++a) {
            Vec<D> force = area[a] * squeeze;
            force[a] += drag;
            block.column[1 + a] = to_column(join(0.0, force, work * dot(force, q.u)));
        }
        block.column[D + 1][D + 1] = static_cast<float>(diffusivities.conductivity * conductance);
        return block;
    }
};

/// Gamma dq: Weiss and Smith's preconditioning matrix times a change of (p, u, T). This is the change of
/// (rho, rho u, rho E) in a gas whose speed of sound is the preconditioning speed.
template <int D>
VANE_FUNCTION Vec<D + 2> preconditioner_product(const Fluid& fluid, const Upwinding& upwinding,
                                                const State<D>& q, const Vec<D + 2>& change) {
    const auto d = State<D>::of(change);
    const double work = fluid.work_share();
    const double per_t = work / fluid.temperature(q.t);
    const double rho = fluid.pressure(q.p) * per_t * (1 / fluid.gas_constant) + fluid.fixed_density;
    const double ur2 = upwinding.speed_squared(dot(q.u, q.u), fluid.sound_speed_squared(q.t));
    const double mass = (1 / ur2 + per_t * (1 / fluid.cp)) * d.p - rho * per_t * d.t;
    return join(mass, mass * q.u + rho * d.u,
                mass * fluid.enthalpy(q) + rho * (fluid.cp * d.t + work * dot(q.u, d.u)) - work * d.p);
}

}  // namespace vane
