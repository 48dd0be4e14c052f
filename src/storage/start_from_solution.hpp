#pragma once

#include <filesystem>

#include "solver/solver.hpp"

namespace vane {

/// Interpolates another run's solution.cgns, or the one in a folder, into the solver's unknowns. The solution
/// may be from any grid, model or solver. Cells outside it keep their values; returns their number.
std::int64_t start_from_solution(const std::filesystem::path& path, Solver& solver, const Plane& plane,
                                 const Problem& problem);

}  // namespace vane
