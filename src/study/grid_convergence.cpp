#include "study/grid_convergence.hpp"

namespace vane {

GridConvergence estimate_convergence(const std::array<double, 3>& refinement,
                                     const std::array<double, 3>& value) {
    const double fine_step = value[1] - value[0];
    const double coarse_step = value[2] - value[1];
    if (!std::isfinite(fine_step + coarse_step)) return {"unknown"};
    if (fine_step == 0) return {.behaviour = "unchanged", .extrapolated = value[0], .index = 0};
    if (fine_step * coarse_step < 0) return {"oscillating"};

    // For an error C h^p, this is coarse_step/fine_step. It rises with p, so bisection finds the order.
    const double fine_ratio = refinement[0] / refinement[1];
    const auto steps_ratio = [&](double p) {
        return (std::pow(refinement[1] / refinement[2], p) - 1) / (1 - std::pow(fine_ratio, -p));
    };
    double low = 1e-6;
    double high = 50;
    if (steps_ratio(low) >= coarse_step / fine_step) return {"diverging"};
    while (high - low > 1e-12) {
        const double middle = (low + high) / 2;
        (steps_ratio(middle) < coarse_step / fine_step ? low : high) = middle;
    }
    const double error = fine_step / (std::pow(fine_ratio, low) - 1);
    return {"monotone", low, value[0] - error, 1.25 * std::abs(error / value[0])};
}

}  // namespace vane
