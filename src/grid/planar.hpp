#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// Where a 2D problem lies in the user's space. The default leaves every vector and point as it is.
struct Plane {
    Ijk axes{0, 1, 2};  ///< solver axis a is the user's axes[a]: a cyclic permutation with the span last
    double depth = 1;   ///< of the user's grid along the span
    double middle = 0;  ///< the user's span coordinate half way between the span faces

    int solver_axis(int user_axis) const { return axes[0] == user_axis ? 0 : (axes[1] == user_axis ? 1 : 2); }

    Vec3 to_solver(const Vec3& vector) const { return {vector[axes[0]], vector[axes[1]], vector[axes[2]]}; }

    Vec3 to_user(const Vec3& vector) const {
        Vec3 turned{};
        for (int a = 0; a < 3; ++a) turned[axes[a]] = vector[a];
        return turned;
    }

    Vec3 point_to_solver(const Vec3& point) const { return to_solver(point) - Vec3{0, 0, middle}; }
    Vec3 point_to_user(const Vec3& point) const { return to_user(point + Vec3{0, 0, middle}); }
};

/// A 3D grid that is a 2D grid extruded by one cell along x, y or z.
struct Extrusion {
    Plane plane;
    std::vector<int> thin_axis;  ///< per block, the index that runs along the span

    bool is_span_face(const FaceRange& range) const { return range.side.axis == thin_axis[range.block]; }
};

/// The ways in which the grid is an extrusion, along z first. Only a single row of cells has more than one.
std::vector<Extrusion> find_extrusions(const Grid& grid);

/// The 2D form of an extruded grid. Each block keeps its two other indices in their order, so its cells come
/// in the same sequence in both forms.
struct Flattened {
    ConnectedGrid grid;
    Plane plane;
    std::vector<int> thin_axis;  ///< per block

    /// Converts a box of the 2D block, or of a face range, to the indices of the user's block.
    Box user_box(int block, const Box& box) const;
    Ijk user_cell(int block, const Ijk& cell) const;
};

/// Empty unless the grid is an extrusion with symmetry on all its span faces, which the 2D grid omits.
/// `is_symmetry` is never called with implied_symmetry.
std::optional<Flattened> flatten(const ConnectedGrid& grid,
                                 const std::function<bool(int boundary)>& is_symmetry);

}  // namespace vane
