// The intermittency equation of Menter, Smirnov, Liu and Avancha (2015), as Peng 2019 (5.6 to 5.17) has it:
//
//     rho Dg/Dt = F_length rho S g (1 - g) F_onset - c_a2 rho W g F_turb (c_e2 g - 1) + diffusion
//     F_onset = max(min(Re_v/(2.2 Re_c), 2) - max(1 - (R_T/r_onset)^3, 0), 0),     Re_v = S y^2/nu
//     F_turb = exp(-(R_T/2)^4),     Re_c = c_tu1 + c_tu2 exp(-c_tu3 Tu F_PG)
#pragma once

#include "kernels/turbulence/point.hpp"

namespace vane {

struct Intermittency {
    double f_length = 100;
    double r_onset = 3.5;
    double c_a2 = 0.06;
    double c_e2 = 50;
    double c_tu1 = 100;
    double c_tu2 = 1000;
    double c_tu3 = 1;

    Constants constants() {
        return {{"f_length", &f_length}, {"r_onset", &r_onset}, {"c_a2", &c_a2},  {"c_e2", &c_e2},
                {"c_tu1", &c_tu1},       {"c_tu2", &c_tu2},     {"c_tu3", &c_tu3}};
    }

    /// The wall values of N scalars, of which the last, gamma, has zero normal gradient.
    template <int N>
    VANE_FUNCTION static WallValue<N> with_zero_gradient(const WallValue<N - 1>& others, double gamma) {
        WallValue<N> all{resize<N>(others.value), resize_square<N>(others.slope)};
        all.value[N - 1] = gamma;
        all.slope[N - 1][N - 1] = 1;
        return all;
    }

    /// `intensity` is the local turbulence intensity, as a fraction.
    template <int N, int D>
    VANE_FUNCTION Source<1> source(const Point<N, D>& at, double r_t, double intensity) const {
        const double gamma = at.value[N - 1];
        const double critical =
            c_tu1 + c_tu2 * exp_decay(c_tu3 * 100 * at_most(intensity, 1) * gradient_factor(at));
        const double onset = at_least(
            at_most(strain_reynolds(at) / (2.2 * critical), 2) - at_least(1 - cube(r_t / r_onset), 0), 0);
        const double rise = at.rho * f_length * at.strain() * onset;
        const double fall = at.rho * c_a2 * at.vorticity() * exp_decay(square(square(r_t / 2)));
        const double gain = rise + fall;
        const double loss = (rise + c_e2 * fall) * gamma;
        return {{(gain - loss) * gamma}, {{{at_least(2 * loss - gain, loss)}}}};
    }

    /// The factor of P_lim, the production that triggers transition at low free-stream turbulence (5.5).
    template <int N, int D>
    VANE_FUNCTION static double p_lim_factor(const Point<N, D>& at) {
        const double gamma = at.value[N - 1];
        return 5 * at_least(gamma - 0.2, 0) * at_least(1 - gamma, 0) *
               within(strain_reynolds(at) / 2420 - 1, 0, 3);
    }

private:
    template <int N, int D>
    VANE_FUNCTION static double strain_reynolds(const Point<N, D>& at) {
        return at.strain() * at.y * at.y / at.nu();
    }

    /// F_PG, from Thwaites's parameter.
    template <int N, int D>
    VANE_FUNCTION static double gradient_factor(const Point<N, D>& at) {
        const double lambda = 0.0128 - 7.57e-3 * at.nonlocal.normal_strain * at.y * at.y / at.nu();
        return at_least(at_most(1 + 14.68 * lambda, 1.5), at_most(1 - 7.34 * lambda, 3));
    }
};

}  // namespace vane
