// Corrections of a two-equation model for the frame's rotation O (Bredberg 1999, 7.2). With w = curl u:
//
//     Hellsten             the destruction of omega or epsilon is divided by 1 + C (W/S)(W/S - 1),
//                          where W = |w + 2 O|
//     Wilcox and Chambers  k gains -C mu_t O . w, which in a channel is C O mu_t du/dy
//     Launder              the destruction of epsilon is multiplied by 1 - C (k/e)^2 2 O . (w + 2 O)
#pragma once

#include "kernels/turbulence/point.hpp"

namespace vane {

/// Each member is its correction's constant C, or 0 if the correction is off.
struct Rotation {
    double hellsten = 0;
    double wilcox_chambers = 0;
    double launder = 0;

    /// The extra production of k, per volume.
    template <int N, int D>
    VANE_FUNCTION double production(const Point<N, D>& at, double mu_t) const {
        return -wilcox_chambers * mu_t * dot(at.frame, at.curl());
    }

    /// The factor on the destruction term. Hellsten's is at most 10, which C = 3.6 reaches; Launder's is kept
    /// between 0.1 and 10.
    template <int N, int D>
    VANE_FUNCTION double on_destruction(const Point<N, D>& at, double time) const {
        const Vec3 absolute = at.curl() + 2.0 * at.frame;
        const double w = norm(absolute);
        const double s2 = at.strain_squared() + tiny;
        return s2 / at_least(s2 + hellsten * w * (w - std::sqrt(s2)), 0.1 * s2) *
               within(1 - launder * 2 * dot(at.frame, absolute) * time * time, 0.1, 10);
    }
};

}  // namespace vane
