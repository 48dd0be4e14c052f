// Spalart and Allmaras's model in its negative form, SA-neg (Allmaras, Johnson and Spalart, ICCFD7-1902,
// 2012):
//
//     D(nu~)/Dt = cb1 (1 - ft2) S~ nu~ - (cw1 fw - cb1 ft2/kappa^2) (nu~/y)^2
//                 + [div((nu + nu~) grad nu~) + cb2 |grad nu~|^2]/sigma,          mu_t = rho nu~ fv1
//
// Where nu~ < 0, mu_t is 0, the sources are cb1 (1 - ct3) W nu~ + cw1 (nu~/y)^2, and nu~ fn diffuses.
#pragma once

#include "kernels/turbulence/point.hpp"

namespace vane {

struct SpalartAllmaras {
    static constexpr const char* fields[] = {"nu_tilde"};
    static constexpr int steps = 1;

    double cb1 = 0.1355;
    double cb2 = 0.622;
    double sigma = 2.0 / 3;
    double kappa = 0.41;
    double cw2 = 0.3;
    double cw3 = 2;
    double cv1 = 7.1;
    double cv2 = 0.7;
    double cv3 = 0.9;
    double ct3 = 1.2;
    double ct4 = 0.5;
    double cn1 = 16;

    Constants constants() {
        return {{"cb1", &cb1},     {"cb2", &cb2, true}, {"sigma", &sigma},
                {"kappa", &kappa}, {"cw2", &cw2, true}, {"cw3", &cw3},
                {"cv1", &cv1},     {"ct3", &ct3, true}, {"ct4", &ct4}};
    }

    Vec<1, TransportForm> form(const Stream& stream) const {
        return {
            {{.kinematic = 1, .gradient_squared = cb2 / sigma, .slack = stream.nu, .small = 3 * stream.nu}}};
    }

    /// nu~ = 3 nu, or the root of chi fv1 = mu_t/mu.
    Vec<1> inflow(const Stream& stream) const {
        const double ratio = stream.viscosity_ratio;
        if (ratio == 0) return {3 * stream.nu};
        double chi = ratio + cv1;
        for (int n = 0; n < 60; ++n) {
            chi -= (cube(chi) * (chi - ratio) - ratio * cube(cv1)) / (square(chi) * (4 * chi - 3 * ratio));
        }
        return {chi * stream.nu};
    }

    template <int D>
    VANE_FUNCTION static WallValue<1> wall_value(const Point<1, D>& /*at*/) {
        return {};
    }

    template <int D>
    VANE_FUNCTION double eddy_viscosity(const Point<1, D>& at) const {
        const double chi = at_least(at.value[0], 0) / at.nu();
        return at.mu * chi * fv1(chi);
    }

    template <int D>
    VANE_FUNCTION Vec<1> diffusivity(const Point<1, D>& at, double /*mu_t*/) const {
        const double chi3 = cube(at_most(at.value[0], 0) / at.nu());
        const double fn = (cn1 + chi3) / (cn1 - chi3);
        return Vec<1>{(at.nu() + at.value[0] * fn) / sigma};
    }

    // The implicit sink includes the mean flow's response: at a fixed stress, the shear falls as the
    // viscosity rises. Without it the model and the mean flow enter a limit cycle.
    template <int D>
    VANE_FUNCTION Source<1> source(const Point<1, D>& at, double mu_t) const {
        const double step = 1e-6 * (std::abs(at.value[0]) + at.nu());
        Point<1, D> raised = at;
        raised.value[0] += step;
        const double eased = at.vorticity() * (at.mu + mu_t) / (at.mu + eddy_viscosity(raised));
        const Balance here = balance(at.value[0], at.nu(), at.vorticity(), at.y);
        const Balance above = balance(raised.value[0], at.nu(), eased, at.y);
        const double sink = at_least(above.destruction - here.destruction, 0) +
                            at_least(here.production - above.production, 0);
        return {{at.rho * (here.production - here.destruction)}, {{{at.rho * sink / step}}}};
    }

    template <int D>
    VANE_FUNCTION static WallLayer wall_layer(const Point<1, D>& at, double speed, const WallSample& next) {
        return matched_layer({speed, at.y}, next, at.nu());
    }

    /// The model was built so that nu~ = kappa u_tau y right down to the wall.
    template <int D>
    VANE_FUNCTION Source<1> wall_source(const Point<1, D>& at, const WallLayer& layer) const {
        Source<1> terms{};
        terms.fix(0, kappa * layer.scale * at.y);
        return terms;
    }

protected:
    struct Balance {
        double production;
        double destruction;
    };

    VANE_FUNCTION double fv1(double chi) const { return cube(chi) / (cube(chi) + cube(cv1)); }

    VANE_FUNCTION Balance balance(double nu_tilde, double nu, double w, double y) const {
        const double cw1 = cb1 / (kappa * kappa) + (1 + cb2) / sigma;
        const double chi = at_least(nu_tilde, 0) / nu;
        const double rate = nu_tilde / square(kappa * y);
        const double s_bar = rate * (1 - chi / (1 + chi * fv1(chi)));
        const double s_kept = w * (cv2 * cv2 * w + cv3 * s_bar) / ((cv3 - 2 * cv2) * w - s_bar + tiny);
        const double s_tilde = w + (s_bar >= -cv2 * w ? s_bar : s_kept);

        const double r = within(rate / (s_tilde + tiny), 0, 10);
        const double g = r + cw2 * (square(cube(r)) - r);
        const double fw =
            g * std::cbrt(std::sqrt((1 + square(cube(cw3))) / (square(cube(g)) + square(cube(cw3)))));
        const double ft2 = ct3 * std::exp(-at_most(ct4 * square(chi), 100));

        const bool negative = nu_tilde < 0;
        return {cb1 * (negative ? (1 - ct3) * w : (1 - ft2) * s_tilde) * nu_tilde,
                (negative ? -cw1 : cw1 * fw - cb1 / square(kappa) * ft2) * square(nu_tilde / y)};
    }
};

}  // namespace vane
