// Roe's flux with the low-Mach preconditioning of Weiss and Smith (AIAA J. 33, 1995), in the closed form
//
//     F = (F_L + F_R)/2 - [ |u_n| d(rho, rho u, rho E) + du rho (1, u, H) + dp (0, n, u_n) ]/2
//
// where d is the jump across the face, and du and dp are linear in the jumps of pressure and normal velocity.
// With the preconditioning speed equal to the speed of sound it is Roe's own flux (J. Comput. Phys. 43,
// 1981).
#pragma once

#include "kernels/flux/fluid.hpp"

namespace vane {

struct Upwinding {
    /// The floor on the preconditioning speed. At or above the speed of sound, preconditioning is off.
    double least_speed;
    /// The width of Harten's entropy fix on the acoustic waves, as a fraction of their speed.
    double entropy_fix;
    /// The floor on the speed of the entropy and shear waves, as a fraction of the preconditioning speed. At
    /// 1, and without preconditioning, the flux is that of Harten, Lax and van Leer (HLL).
    double least_convection = 0;
    /// Rusanov's dissipation, as a fraction of the fastest wave's speed. It is added to all waves.
    double rusanov_share = 0;

    /// The squared preconditioning speed, U_r^2 = min(max(u^2, least_speed^2), c^2).
    VANE_FUNCTION double speed_squared(double u2, double c2) const {
        return at_most(at_least(u2, square(least_speed)), c2);
    }
};

/// The acoustic part of the dissipation, beyond what |u_n| gives every wave:
/// rho du = mass_by_p d(p) + mach rho d(u_n), and dp = mach d(p) + force_by_u rho d(u_n).
struct AcousticDissipation {
    double mach;
    double mass_by_p;
    double force_by_u;
    double convection;  ///< |u_n|, or its floor
    double fastest;     ///< the largest wave speed

    VANE_FUNCTION AcousticDissipation(const Upwinding& upwinding, double un, double u2, double c2) {
        const double ur2 = upwinding.speed_squared(u2, c2);
        const double inverse = 1 / (ur2 * c2);
        const double alpha = 0.5 * (1 - ur2 * ur2 * inverse);
        const double drift = un * (1 - alpha);
        const double sound = std::sqrt(square(alpha * un) + ur2);
        const double per_sound = 1 / sound;

        const double width = upwinding.entropy_fix * sound;
        const double curvature = 0.5 / (upwinding.entropy_fix + tiny) * per_sound;
        const auto fixed = [&](double speed) {
            return std::abs(speed) + curvature * square(at_least(width - std::abs(speed), 0));
        };
        const double extra = upwinding.rusanov_share * (std::abs(drift) + sound);
        const double mean = 0.5 * (fixed(drift + sound) + fixed(drift - sound)) + extra;

        mach = 0.5 * (fixed(drift + sound) - fixed(drift - sound)) * per_sound;
        convection = at_least(std::abs(un), upwinding.least_convection * sound) + extra;
        mass_by_p = (mean - (1 - 2 * alpha) * convection - alpha * un * mach) * c2 * inverse;
        force_by_u = mean - convection + alpha * un * mach;
        fastest = std::abs(drift) + sound;
    }
};

/// The flux of mass, momentum and energy of one state through a face. The pressure in it is the gauge value.
template <int D>
VANE_FUNCTION Vec<D + 2> euler_flux(const Fluid& fluid, const State<D>& q, const Vec<D>& area) {
    const double mass = fluid.density(q) * dot(q.u, area);
    return join(mass, mass * q.u + q.p * area, mass * fluid.enthalpy(q));
}

template <bool is_gas = true, int D>
VANE_FUNCTION Vec<D + 2> roe_flux(Fluid fluid, const Upwinding& upwinding, const State<D>& left,
                                  const State<D>& right, const Vec<D>& area) {
    if constexpr (is_gas) fluid.fixed_density = 0;  // saying so removes the branches on it
    const double size = std::sqrt(dot(area, area) + tiny);
    const Vec<D> n = (1 / size) * area;
    const double rho_left = fluid.density(left);
    const double rho_right = fluid.density(right);
    const double h_left = fluid.enthalpy(left);
    const double h_right = fluid.enthalpy(right);

    const double rho = std::sqrt(rho_left * rho_right);
    const double share = rho_left / (rho_left + rho);
    const Vec<D> u = blend(share, left.u, right.u);
    const double h = blend(share, h_left, h_right);
    const double u2 = dot(u, u);
    const double un = dot(u, n);
    const double c2 =
        fluid.sound_speed_squared(0) + (fluid.gamma - 1) * (h - 0.5 * (u2 - square(fluid.reference_speed)));

    const AcousticDissipation waves(upwinding, un, u2, c2);
    const double un_left = dot(left.u, n);
    const double un_right = dot(right.u, n);
    const double jump_p = right.p - left.p;
    const double jump_u = rho * (un_right - un_left);
    const double rho_du = waves.mass_by_p * jump_p + waves.mach * jump_u;
    const double dp = waves.mach * jump_p + waves.force_by_u * jump_u;

    // The mass flux from each side, including the |u_n| part of the dissipation.
    const double from_left = rho_left * (un_left + waves.convection);
    const double from_right = rho_right * (un_right - waves.convection);
    const double mass = from_left + from_right - rho_du;
    const Vec<D> momentum =
        from_left * left.u + from_right * right.u - rho_du * u + (left.p + right.p - dp) * n;
    const double energy = from_left * h_left + from_right * h_right - rho_du * h +
                          fluid.work_share() * (waves.convection * jump_p - dp * un);
    return (0.5 * size) * join(mass, momentum, energy);
}

}  // namespace vane
