#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "grid/generate/curve.hpp"
#include "grid/generate/spacing.hpp"
#include "grid/grid.hpp"

namespace vane {

/// A smooth mapping of the unit square or cube, with its cell counts before refinement.
struct Piece {
    Ijk cells{1, 1, 1};
    std::function<Vec3(const Vec3&)> map;
    std::array<std::string, 6> names;  ///< of its sides; empty where it meets another piece
    std::array<int, 2> row{};          ///< the position of its row along j and k, in a block of several rows
};

/// A grid as a mapping, which can be sampled at any resolution.
struct Shape {
    int dimension = 2;
    /// Each block is a row of pieces along i, or a full lattice of such rows, with j changing before k.
    std::vector<std::vector<Piece>> blocks;
};

/// One side of a 2D piece, running towards increasing index.
struct Edge {
    Curve curve;
    Clustering clustering;
    std::string name;
};

/// Transfinite interpolation between the edges imin, imax, jmin and jmax, blended by arc length (Soni's
/// form), so that the clustering of the edges carries into the interior.
Piece transfinite(int cells_i, int cells_j, const std::array<Edge, 4>& edges);

/// Extrudes a 2D shape from z = 0 to `span`. The new sides are "back", at z = 0, and "front".
Shape extrude(Shape shape, double span, int cells, const Clustering& clustering);

/// Cuts each block, which must be a single row, into `count` blocks of about equal cell counts along i.
Shape cut_along_i(const Shape& shape, int count);

/// Samples a shape with `refine` times its cells each way, and multiplies its lengths by `scale`.
Grid sample(const Shape& shape, const std::string& source, double refine, double scale);

}  // namespace vane
