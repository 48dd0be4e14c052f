#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// A block face or a piece of it, as a case file gives it.
struct FaceRange {
    int block = 0;
    Side side;
    std::array<std::optional<std::array<int, 2>>, 3> range;  ///< vertex indices from 0; unset means all
};

/// The faces of one boundary: those in `where`, or without it the patches with this family or name.
struct BoundarySelection {
    std::string name;
    std::string origin;  ///< "case.toml:12", for messages
    std::vector<FaceRange> where;
    bool wall = false;
};

/// Faces that match after `motion` are joined.
struct PeriodicPair {
    std::string name;
    std::string origin;
    Motion motion;
};

/// BoundaryWindow::boundary of the span faces of a planar grid that no boundary claims: a symmetry plane.
inline constexpr int implied_symmetry = -1;

/// Whether the boundaries are searched for faces that coincide. That reads and holds the whole surface of the
/// grid, and leads only to errors and warnings: the closed grid is the same without it.
enum class BoundaryFaces { checked, trusted };

/// Checks the grid's connections, finds the others, and gives each remaining face to one of the boundaries.
/// BoundaryWindow::boundary indexes `boundaries`, or is implied_symmetry. Rejects a face with no condition or
/// with two.
ClosedGrid close_grid(Grid grid, std::span<const BoundarySelection> boundaries,
                      std::span<const PeriodicPair> periodic, std::vector<std::string>& warnings,
                      BoundaryFaces faces = BoundaryFaces::checked);

}  // namespace vane
