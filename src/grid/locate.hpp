#pragma once

#include "grid/metrics.hpp"

namespace vane {

/// The position of a point relative to a cell's centre.
struct CellPlace {
    Ijk high{};     ///< for each axis, whether the point is nearer the high face
    Vec3 toward{};  ///< the fraction of the way from the centre to that face: 1 on the face

    /// At most 1 inside the cell.
    double reach() const { return std::max({toward[0], toward[1], toward[2]}); }
};

inline CellPlace place_in(const Vertices& x, int dimension, const Ijk& cell, const Vec3& point) {
    const Vec3 centre = cell_geometry(x, dimension, cell).centre;
    CellPlace place;
    for (int axis = 0; axis < dimension; ++axis) {
        for (int high = 0; high < 2; ++high) {
            Ijk lowest = cell;
            lowest[axis] += high;
            const FaceGeometry face = face_geometry(x, dimension, axis, lowest);
            const double toward = dot(point - centre, face.area) / dot(face.centre - centre, face.area);
            if (!(toward > place.toward[axis])) continue;  // also skips a face of zero area (NaN)
            place.high[axis] = high;
            place.toward[axis] = toward;
        }
    }
    return place;
}

/// The low and high corners of a cell's bounding box, widened on each side by `margin` times its size.
inline std::array<Vec3, 2> cell_bounds(const Vertices& x, int dimension, const Ijk& cell, double margin) {
    Vec3 low = x[cell];
    Vec3 high = low;
    for_each_cell({cell, {cell[0] + 2, cell[1] + 2, cell[2] + dimension - 1}}, [&](const Ijk& vertex) {
        for (int a = 0; a < 3; ++a) {
            low[a] = std::min(low[a], x[vertex][a]);
            high[a] = std::max(high[a], x[vertex][a]);
        }
    });
    return {low - margin * (high - low), high + margin * (high - low)};
}

}  // namespace vane
