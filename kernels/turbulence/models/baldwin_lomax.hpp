// Baldwin and Lomax's algebraic model (AIAA paper 78-257). With D = 1 - exp(-y+/A+) and F = y W D:
//
//     inner  nu_t = (kappa y D)^2 W,        up to where it first reaches the outer value
//     outer  nu_t = K c_cp min(y_max F_max, c_wk y_max U_max^2/F_max)/(1 + 5.5 (c_kleb y/y_max)^6)
//
// The maxima are over the column of cells above one wall face. Beyond a wall's edge, as in a wake, the last
// face's outer value applies, limited by the value for a mixing length of kappa y_max.
#pragma once

#include "kernels/turbulence/point.hpp"

namespace vane {

struct BaldwinLomax {
    static constexpr const char* fields[] = {"nu_t"};
    static constexpr int steps = 1;
    static constexpr NonlocalKind nonlocal_kind = NonlocalKind::profiles;

    double kappa = 0.4;
    double a_plus = 26;
    double clauser = 0.0168;
    double c_cp = 1.6;
    double c_kleb = 0.3;
    double c_wk = 0.25;

    Constants constants() {
        return {{"kappa", &kappa}, {"a_plus", &a_plus}, {"clauser", &clauser},
                {"c_cp", &c_cp},   {"c_kleb", &c_kleb}, {"c_wk", &c_wk}};
    }

    static Vec<1, TransportForm> form(const Stream& stream) {
        return {{{.kinematic = 1, .small = stream.nu}}};
    }
    static Vec<1> inflow(const Stream& stream) { return {stream.viscosity_ratio * stream.nu}; }

    template <int D>
    VANE_FUNCTION static WallValue<1> wall_value(const Point<1, D>& /*at*/) {
        return {};
    }

    template <int D>
    VANE_FUNCTION static double eddy_viscosity(const Point<1, D>& at) {
        return at.rho * at.value[0];
    }

    template <int D>
    VANE_FUNCTION static Vec<1> diffusivity(const Point<1, D>& at, double /*mu_t*/) {
        return Vec<1>{at.nu()};
    }

    /// The quantities to maximise over a column. The last is valid only once the others' maxima are known.
    template <int D>
    VANE_FUNCTION Vec<profile_size> profile(const Point<1, D>& at) const {
        const double f = at.y * at.vorticity() * damping(at);
        const double weight = std::exp(tilt * std::log(at.y));
        return {f, f * weight, f / weight, norm(at.velocity), inner(at) > outer(at) ? 1 / at.y : 0};
    }

    // At a fixed shear stress W falls as nu_t rises. Under-relaxing nu_t by 1/2 keeps the two from
    // oscillating.
    template <int D>
    VANE_FUNCTION Source<1> source(const Point<1, D>& at, double /*mu_t*/) const {
        const double is_outer = indicator(at.y * at.nonlocal.largest[4] >= 1);
        const double over_wall = blend(is_outer, outer(at), at_most(inner(at), outer(at)));
        const double in_wake =
            at_most(wake(at.nonlocal), square(kappa * y_max(at.nonlocal)) * at.vorticity());
        Source<1> terms{};
        terms.fix(0, 0.5 * (at.value[0] + blend(at.nonlocal.is_over_wall, over_wall, in_wake)));
        return terms;
    }

private:
    static constexpr double tilt = 0.05;

    /// ln y_max = d ln(max F y^s)/ds at s = 0. A finite difference in s keeps y_max from jumping from cell to
    /// cell.
    VANE_FUNCTION static double y_max(const NonlocalValues& nonlocal) {
        return std::exp(std::log((nonlocal.largest[1] + tiny) / (nonlocal.largest[2] + tiny)) / (2 * tilt));
    }

    template <int D>
    VANE_FUNCTION double damping(const Point<1, D>& at) const {
        return exp_rise(at.nonlocal.y_plus / a_plus);
    }

    template <int D>
    VANE_FUNCTION double inner(const Point<1, D>& at) const {
        return square(kappa * at.y * damping(at)) * at.vorticity();
    }

    VANE_FUNCTION double wake(const NonlocalValues& nonlocal) const {
        const double f_max = nonlocal.largest[0];
        return clauser * c_cp * y_max(nonlocal) *
               at_most(f_max, c_wk * square(nonlocal.largest[3]) / (f_max + tiny));
    }

    template <int D>
    VANE_FUNCTION double outer(const Point<1, D>& at) const {
        return wake(at.nonlocal) / (1 + 5.5 * square(cube(c_kleb * at.y / y_max(at.nonlocal))));
    }
};

}  // namespace vane
