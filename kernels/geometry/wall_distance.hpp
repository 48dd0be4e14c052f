#pragma once

#include "kernels/geometry/geometry.hpp"
#include "kernels/math/motion.hpp"

namespace vane {

/// The corners of a wall face, in order round it. In 2D only the first two count.
using WallFace = Vec<4, Vec3>;

/// A box of a bounding-volume tree in depth-first order: an inner node's first child comes right after it.
struct TreeNode {
    Vec3 low;
    Vec3 high;
    int second_child;  ///< 0 for a leaf
    int face;          ///< a leaf's wall face
};

struct WallTree {
    View<const TreeNode> nodes;
    View<const WallFace> faces;
    View<const Motion> images;  ///< the periodic copies to search, the identity first
};

struct NearestWall {
    int face;
    int is_over;  ///< 1 if the cell lies within 25 degrees of the face's normal
};

/// The exact distance from each cell centre to the nearest wall face. A warped face counts as the four
/// triangles round its centre. `nearest`, unless it is empty, gets an entry for each row.
template <int D>
void find_wall_distance(const Geometry<D>& grid, const WallTree& tree, View<double> distance,
                        View<NearestWall> nearest);

}  // namespace vane
