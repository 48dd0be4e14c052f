#include "solver/solver.hpp"

namespace vane {

double Problem::head(const Vec3& x) const {
    const Vec3 frame_velocity = cross(frame.rotation, x - frame.centre);
    return fluid.density.value_or(0) * (dot(frame.gravity, x - frame.centre) +
                                        (frame.centrifugal ? 0.5 * dot(frame_velocity, frame_velocity) : 0));
}

std::vector<Residual> residuals_from(const Domain& domain, std::span<double> sums) {
    domain.world().sum(sums);
    const auto cells = static_cast<double>(domain.grid().cells());
    std::vector<Residual> residuals(sums.size() / 2);
    for (std::size_t e = 0; e < residuals.size(); ++e) {
        residuals[e] = {std::sqrt(sums[e] / cells), std::sqrt(sums[residuals.size() + e] / cells)};
    }
    return residuals;
}

}  // namespace vane
