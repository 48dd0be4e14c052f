#pragma once

#include <filesystem>

#include "measure/fields.hpp"

namespace vane {

/// The user's grid with one patch for each piece of a boundary, named and typed as the case has it.
Grid with_case_boundaries(const ConnectedGrid& grid, std::span<const BoundarySettings> boundaries);

/// Writes the flow on the user's own blocks as CGNS. All ranks call it together.
void write_solution(const std::filesystem::path& path, const Domain& domain, const Mesh& mesh,
                    const Problem& problem, const SolutionFields& fields);

}  // namespace vane
