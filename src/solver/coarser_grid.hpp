#pragma once

#include "solver/solver.hpp"

namespace vane {

std::vector<BoundaryType> boundary_types(const Problem& problem);

/// Whether every second vertex can be dropped without changing the partition.
bool can_coarsen(const Domain& domain);
Domain coarser_domain(const Domain& fine, const Mesh& mesh, const Problem& problem);

/// For each coarse row, the fine cell of lowest index in it.
std::vector<Cell> find_first_children(const Domain& coarse, const Domain& fine);

}  // namespace vane
