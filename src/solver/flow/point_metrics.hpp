#pragma once

#include "solver/domain.hpp"

namespace vane {

/// The grid metrics of the fifth-order schemes. These treat a cell's unknowns as point values at the mean,
/// over the cell in index space, of a smooth mapping through the vertices. The face areas are then exact.
struct PointMetrics {
    /// For each axis, the face area vector averaged across the cell; also in all ghosts along that axis.
    Field sections;
    /// The volume consistent with `sections`. It differs from the cell's volume only on a plane 2D grid.
    Field capacity;

    PointMetrics(Domain& domain, bool axisymmetric);
};

}  // namespace vane
