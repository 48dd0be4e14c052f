#include "grid/generate/spacing.hpp"

#include <cmath>

#include "base/error.hpp"

namespace vane {
namespace {

/// Rises from 0 to 1, slowly at the start for a positive strength and fast for a negative one.
double one_sided(double s, double strength) {
    if (strength > 0) return std::sinh(strength * s) / (std::sinh(strength) * std::cosh(strength * (1 - s)));
    return strength < 0 ? 1 - std::sinh(strength * (1 - s)) / std::sinh(strength) : s;
}

/// As one_sided, but symmetric about s = 1/2.
double two_sided(double s, double strength) {
    if (strength > 0)
        return s <= 0.5 ? one_sided(2 * s, strength) / 2 : 1 - one_sided(2 - 2 * s, strength) / 2;
    return strength < 0 ? 0.5 + std::sinh(strength * (2 * s - 1)) / (2 * std::sinh(strength)) : s;
}

double geometric(double s, double strength) {
    return strength == 0 ? s : std::expm1(strength * s) / std::expm1(strength);
}

/// The strength at which a law's first cell is `fraction` of the length, by bisection.
double strength_for(double (*law)(double, double), double fraction, int cells) {
    double low = -100;
    double high = 100;
    for (int n = 0; n < 64; ++n)
        (law(1.0 / cells, (low + high) / 2) > fraction ? low : high) = (low + high) / 2;
    return std::abs(low) < 1e-6 ? 0 : low;
}

}  // namespace

Spacing make_spacing(const Clustering& clustering, double length, int cells) {
    const double first = clustering.first.value_or(0) / length;
    const double last = clustering.last.value_or(0) / length;
    const int ends = (first > 0 ? 1 : 0) + (last > 0 ? 1 : 0);
    if (clustering.geometric && ends != 1) reject("geometric spacing needs the size of exactly one end cell");
    if (ends == 0) return [](double s) { return s; };
    if (cells <= ends || first + last >= 1) {
        reject("end cells of {:g} in all do not fit in a length of {:g} with {} cell(s)",
               (first + last) * length, length, cells);
    }
    if (ends == 1) {
        const auto law = clustering.geometric ? geometric : one_sided;
        const double strength = strength_for(law, first + last, cells);
        if (first > 0) return [=](double s) { return law(s, strength); };
        return [=](double s) { return 1 - law(1 - s, strength); };
    }

    // Vinokur's u/(A + (1 - A) u) divides the odds u/(1 - u) by A, which makes the two ends differ.
    const double first_odds = first / (1 - first);
    const double last_odds = last / (1 - last);
    const double odds = std::sqrt(first_odds * last_odds);
    const double strength = strength_for(two_sided, odds / (1 + odds), cells);
    return [strength, a = std::sqrt(last_odds / first_odds)](double s) {
        const double u = two_sided(s, strength);
        return u / (a * (1 - u) + u);
    };
}

}  // namespace vane
