#include "solver/flow/common.hpp"

#include <algorithm>

namespace vane {

std::vector<std::string> flow_equation_names(const Plane& plane, int dimension) {
    std::vector<std::string> names{"mass"};
    for (int a = 0; a < dimension; ++a) names.push_back(std::string("momentum_") + "xyz"[plane.axes[a]]);
    names.emplace_back("energy");
    return names;
}

bool are_finite(std::span<const Residual> residuals) {
    return std::ranges::all_of(residuals,
                               [](const Residual& residual) { return std::isfinite(residual.value); });
}

bool pressure_floats(const Problem& problem) {
    return std::ranges::all_of(problem.boundaries, [](const BoundarySettings& b) {
        return is_impermeable(b.type) || prescribes_flow_rate(b.type);
    });
}

bool boundaries_bring_heat(const Problem& problem) {
    const double reference = problem.reference.temperature;
    return std::ranges::any_of(problem.boundaries, [&](const BoundarySettings& b) {
        return b.heat_flux.value_or(0) != 0 || !b.profile.empty() || !b.recording.empty() ||
               b.temperature.value_or(reference) != reference ||
               b.total_temperature.value_or(reference) != reference;
    });
}

}  // namespace vane
