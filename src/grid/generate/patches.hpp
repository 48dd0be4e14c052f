#pragma once

#include "grid/generate/shape.hpp"

namespace vane {

/// The options of one side of a patch. The default is a straight, unnamed edge.
struct PatchSide {
    std::string name;
    std::optional<Vec3> arc;    ///< a point that a circular arc passes through
    std::vector<Vec3> through;  ///< points that a spline passes through, towards increasing index
    Clustering clustering;      ///< if empty, the patch's clustering along this axis applies
};

/// A 2D block, given by its outline.
struct PatchOutline {
    std::array<Vec3, 4> corners{};  ///< at (imin, jmin), (imax, jmin), (imax, jmax) and (imin, jmax)
    std::array<int, 2> cells{};
    std::array<Clustering, 2> clustering;  ///< along i and j
    std::array<PatchSide, 4> sides;
};

Piece make_piece(const PatchOutline& outline);

}  // namespace vane
