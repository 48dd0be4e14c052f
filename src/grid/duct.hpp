#pragma once

#include "grid/grid.hpp"

namespace vane {

/// One period of a straight, streamwise-periodic duct.
struct Duct {
    ConnectedGrid grid;
    Vec3 period;  ///< in the direction of the flow
};

/// Extrudes the faces of one boundary into a duct. The duct's sides take the boundary conditions and periodic
/// connections adjacent to that boundary. Rejects a boundary that is not flat or not enclosed on all sides;
/// `what` names the boundary in messages.
Duct duct_behind(const ConnectedGrid& grid, int boundary, const std::string& what);

}  // namespace vane
