#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// A block face or a piece of it, as a case file gives it.
struct FaceSelection {
    int block = 0;
    Side side;
    std::array<std::optional<std::array<int, 2>>, 3> range;  ///< vertex indices from 0; unset means all
};

/// The faces of one boundary: those in `where`, or without it the patches with this family or name.
struct BoundarySelection {
    std::string name;
    std::string origin;  ///< "case.toml:12", for messages
    std::vector<FaceSelection> where;
    bool wall = false;
};

/// A periodic condition of the case: faces that coincide after `motion` are connected.
struct PeriodicPair {
    std::string name;
    std::string origin;
    Motion motion;
};

/// The value of BoundaryRange::boundary for those span faces of a planar grid that belong to no boundary of
/// the case. They are symmetry planes.
inline constexpr int implied_symmetry = -1;

/// Whether to search the boundaries for coincident faces. The search holds the whole surface of the grid in
/// memory and only produces errors and warnings: the resulting grid is the same without it.
enum class BoundaryFaces { checked, trusted };

/// Connectivity and boundary assignment: checks the declared connections, finds the undeclared ones, and
/// assigns each remaining face to a boundary. BoundaryRange::boundary indexes `boundaries`, or is
/// implied_symmetry. Rejects a face with no boundary condition or with two.
ConnectedGrid connect_grid(Grid grid, std::span<const BoundarySelection> boundaries,
                           std::span<const PeriodicPair> periodic, std::vector<std::string>& warnings,
                           BoundaryFaces faces = BoundaryFaces::checked);

}  // namespace vane
