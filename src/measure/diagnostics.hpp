#pragma once

#include "measure/surface.hpp"

namespace vane {

/// Reasons to doubt the present flow: the solver's own, walls whose y+ does not suit the model, and flow that
/// comes in at an outlet. All ranks ask together.
std::vector<std::string> diagnose_solution(const Solver& solver, const Surface& surface, const Problem& problem);

}  // namespace vane
