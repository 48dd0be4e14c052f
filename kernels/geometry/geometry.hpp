#pragma once

#include "kernels/exec/side_sum.hpp"
#include "kernels/math/choices.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

/// A face on one of the case's boundaries.
struct BoundaryFace {
    Cell cell;
    int side;
    BoundaryType type;
    Vec3 normal;  ///< outward and of unit length
    double area;
    double gap;            ///< from the cell's centre to the face, along the normal
    double extrapolation;  ///< the gap over the distance between the first two cells; 0 without a second cell

    bool is_nearest_wall = false;  ///< set on one face of each cell beside a wall
    // These two members link the boundary faces of one cell into a list.
    bool is_first_of_cell = true;
    int next_of_cell = -1;

    VANE_FUNCTION Index ghost() const { return cell.across(side); }
    VANE_FUNCTION Index inner() const { return cell.across(side ^ 1); }
    VANE_FUNCTION Index face() const { return cell.face(side); }
    VANE_FUNCTION int axis() const { return side / 2; }
    /// Turns a flux towards increasing index into an outward one, and back.
    VANE_FUNCTION double sign() const { return side % 2 == 0 ? -1 : 1; }
};

/// This rank's cells as kernels see them, in D dimensions.
///
/// Two or three layers of ghost cells surround each block, without corners. Across a block connection a ghost
/// is a copy of the neighbouring block's cell. Across a boundary the first ghost stands for the face itself:
/// it has the face's centre and values.
template <int D>
struct Geometry {
    Region<Cell> cells;
    Region<Face> faces;
    View<const BoundaryFace> boundary;
    In centres;
    In areas;
    View<const double> volume;
    /// 1 for a cell and 2 for a boundary face's ghost, which is only half a cell away. The factor scales a
    /// difference up to a whole cell's spacing; 2 - difference_scale is a mask that is 0 on boundaries.
    View<const double> difference_scale;
    /// 1 if a 2D grid is axisymmetric about the x axis, and otherwise 0. Areas and volumes are then per
    /// radian.
    double axisymmetric;

    /// 1/r in axisymmetric flow, and otherwise 0.
    VANE_FUNCTION double inverse_radius(const Vec<D>& x) const {
        return D == 2 ? axisymmetric * x[1] / (x[1] * x[1] + tiny) : 0;
    }

    VANE_FUNCTION Vec<D> centre(Index i) const { return centres.load<D>(i); }
    /// A face's area vector, which points towards increasing index.
    VANE_FUNCTION Vec<D> area(int axis, Index face) const { return areas.load<D>(face, axis * D); }
    VANE_FUNCTION Vec<D> outward_area(const Cell& cell, int side) const {
        return (side % 2 == 0 ? -1.0 : 1.0) * area(side / 2, cell.face(side));
    }
    VANE_FUNCTION Vec<D> outward_area(const CellSide& side) const {
        return side.sign * area(side.axis(), side.face);
    }
    /// The neighbour's weight in interpolation to the shared face: 1/2 for a cell, 1 for a boundary face.
    VANE_FUNCTION double weight(Index neighbour) const { return 0.5 * difference_scale[neighbour]; }

    /// The mean of the area vectors of a cell's two faces on one axis.
    VANE_FUNCTION Vec<D> mean_area(const Cell& cell, int axis) const {
        return 0.5 * (area(axis, cell.index) + area(axis, cell.index + cell.step(axis)));
    }

    VANE_FUNCTION double longest_edge(const Cell& cell) const {
        double least = HUGE_VAL;
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis)
            least = at_most(least, dot(mean_area(cell, axis), mean_area(cell, axis)));
        return volume[cell.index] / std::sqrt(least);
    }

    /// 1/(the cell's characteristic area). It turns a residual into a flux per area, which is comparable
    /// between cells of any size.
    VANE_FUNCTION double per_area(const Cell& cell) const {
        double sum = 0;
        for (int axis = 0; axis < D; ++axis) sum += dot(mean_area(cell, axis), mean_area(cell, axis));
        return 1 / std::sqrt(sum);
    }

    Indices boundary_faces() const { return {boundary.size()}; }
};

}  // namespace vane
