#pragma once

#include "solver/cvfem/numbering.hpp"
#include "solver/solver.hpp"

namespace vane::cvfem {

/// The boundary conditions at the nodes and on the subfaces, laid out as in ElementMesh.
struct NodeBoundaries {
    std::vector<Node> nodes;
    std::vector<BoundarySubface> subfaces;
    std::vector<int> first_subfaces;
    // For each node, the Dirichlet value of a wall, or NaN.
    std::vector<double> temperature;
    std::vector<double> concentration;
};

/// Also marks the elements at the walls of a turbulent flow. All ranks call it together.
NodeBoundaries find_node_boundaries(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                    const VertexStars& stars, Numbering& numbering);

}  // namespace vane::cvfem
