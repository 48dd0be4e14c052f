#pragma once

#include <unordered_map>

#include "kernels/cvfem/mesh.hpp"
#include "solver/cvfem/vertex_stars.hpp"
#include "solver/linear/graph.hpp"

namespace vane::cvfem {

/// This rank's nodes and elements on the host, numbered as in ElementMesh, without boundary conditions.
struct Numbering {
    std::unordered_map<std::int64_t, int> node_of_id;
    std::unordered_map<std::int64_t, int> element_of_cell;
    std::vector<Vec3> positions;  ///< of the owned nodes
    std::vector<Element> elements;
    std::vector<int> starts;
    std::vector<Incidence> incidences;
    Routes element_routes;

    // The sparsity pattern of a NodeMatrix.
    std::vector<int> row_starts;
    std::vector<int> columns;
    /// The graph of the five-point matrix. Its routes are for the halo exchange of nodes.
    Graph graph;
};

/// All ranks call it together.
Numbering number_nodes(const Domain& domain, const VertexStars& stars);

}  // namespace vane::cvfem
