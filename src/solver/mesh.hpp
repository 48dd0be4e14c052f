#pragma once

#include <span>
#include <vector>

#include "case/settings.hpp"
#include "grid/partition.hpp"
#include "grid/planar.hpp"

namespace vane {

/// The user's grid, the form in which it is solved, and its division among the ranks.
struct Mesh {
    ConnectedGrid user;
    /// The 2D form of a planar grid. Any other grid is solved unchanged, and has no thin axes.
    Flattened solved;
    std::vector<Part> parts;
    /// The number of coarser grids in grid sequencing.
    int coarse_levels = 0;
    /// Whether the 2D grid is revolved about the x axis. Its plane then has a depth of 2 pi.
    bool axisymmetric;

    Mesh(ConnectedGrid grid, std::span<const BoundarySettings> boundaries, int ranks, int most_coarse_levels,
         bool turns_about_x = false);

    const Plane& plane() const { return solved.plane; }
    int dimension() const { return solved.grid.dimension; }
    Box user_box(int block, const Box& box) const;
    /// "block 2, cell (17, 5)", in the user's indices.
    std::string describe_cell(int block, const Ijk& cell) const;
};

/// How many times the grid can be coarsened with all partition cuts staying on grid lines.
int times_halvable(std::span<const Part> parts);
/// The parts of the grid of every second vertex.
std::vector<Part> coarsen(std::span<const Part> parts, int dimension);

/// Unit vectors in the user's axes: along the free stream, along the lift, and of a nose-up pitching moment.
struct WindAxes {
    Vec3 drag;
    Vec3 lift;
    Vec3 pitch;

    WindAxes(const ReferenceSettings& reference, const Mesh& mesh);
};

}  // namespace vane
