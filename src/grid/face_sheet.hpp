#pragma once

#include <optional>

#include "grid/grid.hpp"

namespace vane {

/// The tolerance within which two points near a cell count as coincident. Each index direction has its own
/// limit, a fraction of the cell's width in that direction, because one cell can be 1e-6 thick and 50 long.
class CellTolerance {
public:
    /// `noise` is the error that rounding may have left in each coordinate. It widens the limits.
    CellTolerance(const Mat3& edges, double fraction, const Vec3& noise);

    bool admits(const Vec3& gap) const;
    /// The largest dot product of `direction` with a gap that is admitted.
    double reach(const Vec3& direction) const;

private:
    Mat3 edges_;
    Mat3 areas_;
    double volume_;
    Vec3 limits_;  ///< on |gap . area|, for each index direction
};

/// The neighbour's cell that touches `side` of this one.
inline Ijk cell_across(Ijk cell, Side side, const IndexMap& map) {
    cell[side.axis] += side.outward();
    return map.cell(cell);
}

/// The coordinates of a face range and of its adjacent layer of cells, after a motion. A face is identified
/// by its adjacent cell.
class FaceSheet {
public:
    /// Points coincide if they are within `fraction` of a cell of each other.
    FaceSheet(const Grid& grid, const FaceRange& range, double fraction, const Motion& motion = {});

    const FaceRange& range() const { return range_; }
    const Box& cells() const { return x_.box(); }
    FaceRange face(const Ijk& cell) const { return face_of(range_.block, box_of_cell(cell), range_.side); }
    Vec3 centre(const Ijk& cell) const;
    CellTolerance tolerance(const Ijk& cell) const;

    /// Whether each corner of the face lies on the vertex of `other` that `map` takes it to.
    bool lies_on(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const;
    /// Whether the corners coincide, the face has a nonzero area, and the two cells are on opposite sides of
    /// it.
    bool joins(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const;

private:
    using Gaps = std::array<Vec3, 4>;

    /// The centre of the cell's opposite face.
    Vec3 back_centre(Ijk cell) const;
    Gaps corner_gaps(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const;
    bool gaps_within_tolerance(const Ijk& cell, const Gaps& gaps) const;
    std::optional<double> sliver_width(const Ijk& cell, const CellTolerance& limit) const;

    FaceRange range_;
    int dimension_;
    double fraction_;
    Vec3 shift_;
    Vertices x_;
};

}  // namespace vane
