// Transfers between nodes and cells (a cell is an element). All post-processing reads cell values.
#pragma once

#include "kernels/boundary/boundary.hpp"
#include "kernels/cvfem/node_flow.hpp"

namespace vane::cvfem {

/// Laid out as in Flow, with the other scalars appended to the state.
struct CellFields {
    Out state;
    Out gradient;
    Out eddy;
};

/// Interpolates to the centres of the cells and of the boundary faces.
void sample_cells(const NodeFlow& flow, const Geometry<2>& grid, const CellFields& fields);
/// `wall_flux` is the result of find_wall_flux for the temperature, at all nodes. It may be empty if no wall
/// is isothermal.
void sample_surface(const NodeFlow& flow, const Geometry<2>& grid, View<const double> wall_flux,
                    View<SurfaceValues> values);

/// For each boundary face on a wall, the mean height of its element in wall units.
void find_wall_heights(const NodeFlow& flow, const Geometry<2>& grid, View<double> plus);
/// The largest Courant number per unit time step among the owned elements.
double largest_courant_rate(const NodeFlow& flow);

/// Copies each component from the cells to their elements.
void cells_to_elements(const Geometry<2>& grid, In cells, Out elements);
/// Sets each owned node to the mean of its elements, weighted by their inverse areas.
void elements_to_nodes(const ElementMesh& mesh, In elements, Out nodes);

/// Stores each nodal component as four cell components, one per corner, so that a checkpoint can hold it.
void nodes_to_corners(const ElementMesh& mesh, const Geometry<2>& grid, In nodes, Out corners);
/// The inverse of nodes_to_corners, for the owned nodes. `corners` is a field on the elements.
void corners_to_nodes(const ElementMesh& mesh, In corners, Out nodes);

}  // namespace vane::cvfem
