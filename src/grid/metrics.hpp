#pragma once

#include <array>

#include "grid/grid.hpp"

namespace vane {

// Geometry of one face or cell. A face is named by its axis and its lowest vertex. 2D values are per unit
// depth. Areas and volumes are signed as in a right-handed block: a left-handed one gives both the opposite
// sign.

/// The corners in order round the face. In 2D the first two are its ends, and the others repeat them.
inline std::array<Vec3, 4> face_corners(const Vertices& x, int dimension, int axis, const Ijk& face) {
    const int first = dimension == 2 ? 1 - axis : (axis + 1) % 3;
    const int second = dimension == 2 ? 2 : (axis + 2) % 3;
    const auto corner = [&](int along_first, int along_second) {
        Ijk v = face;
        v[first] += along_first;
        v[second] += along_second;
        return x[v];
    };
    return {corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)};
}

struct FaceGeometry {
    Vec3 centre;
    Vec3 area;  ///< points towards increasing index
};

inline FaceGeometry face_geometry(const Vertices& x, int dimension, int axis, const Ijk& face) {
    const auto [a, b, c, d] = face_corners(x, dimension, axis, face);
    const Vec3 centre = 0.25 * ((a + c) + (b + d));
    if (dimension == 2) return {centre, cross(b - a, {0, 0, axis == 0 ? 1.0 : -1.0})};
    // Written with edges, not diagonals, which would cancel badly on a thin face.
    return {centre, 0.25 * cross((b - a) + (c - d), (d - a) + (c - b))};
}

/// Row a is the mean of the cell's edges along index a. In 2D the last row is the unit depth.
inline Mat3 mean_edges(const Vertices& x, int dimension, const Ijk& cell) {
    Mat3 edges = identity<3>();
    for (int axis = 0; axis < dimension; ++axis) {
        Ijk next = cell;
        ++next[axis];
        const std::array<Vec3, 4> low = face_corners(x, dimension, axis, cell);
        const std::array<Vec3, 4> high = face_corners(x, dimension, axis, next);
        edges[axis] =
            0.25 * ((high[0] - low[0]) + (high[1] - low[1]) + (high[2] - low[2]) + (high[3] - low[3]));
    }
    return edges;
}

/// The area of the section across `axis` of a cell with these edges.
inline Vec3 section_area(const Mat3& edges, int axis) {
    return cross(edges[(axis + 1) % 3], edges[(axis + 2) % 3]);
}

struct CellGeometry {
    Vec3 centre;
    double volume;
};

/// The volume is exact for a trilinear cell, by the divergence theorem.
inline CellGeometry cell_geometry(const Vertices& x, int dimension, const Ijk& cell) {
    CellGeometry result{};
    for (int axis = 0; axis < dimension; ++axis) {
        Ijk next = cell;
        ++next[axis];
        const FaceGeometry low = face_geometry(x, dimension, axis, cell);
        const FaceGeometry high = face_geometry(x, dimension, axis, next);
        result.centre += (0.5 / dimension) * (low.centre + high.centre);
        result.volume += 0.5 * dot(high.centre - low.centre, low.area + high.area) / dimension;
    }
    return result;
}

}  // namespace vane
