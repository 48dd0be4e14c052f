#include "measure/diagnostics.hpp"

#include <fmt/format.h>

#include "case/turbulence_model.hpp"

namespace vane {
namespace {

/// A check on boundary faces. It warns if the failing faces exceed the fraction `tolerated` of the area.
struct FaceCheck {
    std::function<bool(const SurfaceFace&)> fails;
    double tolerated;
    std::string message;
};

std::vector<FaceCheck> wall_checks(const Problem& problem) {
    const std::unique_ptr<TurbulenceModel> model = make_model(problem.turbulence);
    // The cvfem solver checks its own wall elements.
    if (!model || problem.solver.method == Method::cvfem) return {};
    const std::string& name = problem.turbulence.model;
    if (!problem.turbulence.wall_functions) {
        return {
            {[](const SurfaceFace& face) { return face.y_plus() > 3; }, 0.05,
             fmt::format("y+ is above 3, and {} needs about 1; refine the grid at the wall{}", name,
                         model->abilities().has_wall_functions ? ", or set turbulence.wall_functions" : "")}};
    }
    std::vector<FaceCheck> checks{
        {[](const SurfaceFace& face) { return face.y_plus() > 1000; }, 0.05,
         "y+ is above 1000, which may be beyond the log layer; refine the grid at the wall"}};
    if (!model->abilities().resolves_walls) {
        checks.push_back(
            {[](const SurfaceFace& face) { return face.y_plus() < 11; }, 0.25,
             fmt::format("y+ is below 11, in the viscous layer, where {} does not hold; make the first cells "
                         "taller, or take a model that resolves walls",
                         name)});
    }
    return checks;
}

}  // namespace

std::vector<std::string> diagnose_solution(const Solver& solver, const Surface& surface,
                                           const Problem& problem) {
    const double backflow_threshold = 1e-3 * problem.reference.density * problem.reference.speed;
    const std::vector<FaceCheck> of_walls = wall_checks(problem);
    const std::vector<FaceCheck> of_outlets{
        {[=](const SurfaceFace& face) { return face.flow.mass_flux < -backflow_threshold; }, 0.005,
         "there is backflow; unless the flow is meant to draw air in there, move the outlet further away"}};
    std::vector<std::string> warnings = solver.warnings();
    for (int b = 0; b < std::ssize(problem.boundaries); ++b) {
        const BoundaryType type = problem.boundaries[b].type;
        const bool is_outlet =
            type == BoundaryType::pressure_outlet || type == BoundaryType::supersonic_outlet;
        if (!is_outlet && type != BoundaryType::wall) continue;
        for (const FaceCheck& check : is_outlet ? of_outlets : of_walls) {
            const Vec<2> areas = surface.sum<2>([&](const SurfaceFace& face) {
                return face.boundary == b ? Vec<2>{check.fails(face) ? face.area : 0, face.area} : Vec<2>{};
            });
            if (areas[0] > check.tolerated * areas[1])
                warnings.push_back(fmt::format("on {:.0f}% of '{}' {}",
                                               std::ceil(100 * (areas[0] / areas[1])),
                                               problem.boundaries[b].name, check.message));
        }
    }
    return warnings;
}

}  // namespace vane
