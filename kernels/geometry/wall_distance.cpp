#include "kernels/geometry/wall_distance.hpp"

#include "kernels/exec/launch.hpp"

// Every distance here is squared.
namespace vane {
namespace {

VANE_FUNCTION double to_segment(const Vec3& point, const Vec3& a, const Vec3& b) {
    const Vec3 edge = b - a;
    const Vec3 offset = point - a;
    const Vec3 away = offset - within(dot(offset, edge) / (dot(edge, edge) + tiny), 0, 1) * edge;
    return dot(away, away);
}

/// The distance to a triangle's plane; infinite if the point's projection lies outside the triangle.
VANE_FUNCTION double to_inside(const Vec3& point, const Vec3& a, const Vec3& b, const Vec3& c) {
    const Vec3 normal = cross(b - a, c - a);
    const bool over = dot(cross(b - a, point - a), normal) > 0 && dot(cross(c - b, point - b), normal) > 0 &&
                      dot(cross(a - c, point - c), normal) > 0;
    return over ? square(dot(point - a, normal)) / dot(normal, normal) : HUGE_VAL;
}

template <int D>
VANE_FUNCTION double to_face(const Vec3& point, const WallFace& corner) {
    if (D == 2) return to_segment(point, corner[0], corner[1]);
    const Vec3 centre = 0.25 * ((corner[0] + corner[2]) + (corner[1] + corner[3]));
    double nearest = HUGE_VAL;
    for (int n = 0; n < 4; ++n) {
        const Vec3& a = corner[n];
        const Vec3& b = corner[(n + 1) % 4];
        nearest = at_most(nearest, at_most(to_segment(point, a, b), to_segment(point, a, centre)));
        nearest = at_most(nearest, to_inside(point, a, b, centre));
    }
    return nearest;
}

VANE_FUNCTION double to_box(const Vec3& point, const TreeNode& box) {
    double sum = 0;
    for (int a = 0; a < 3; ++a) sum += square(point[a] - within(point[a], box.low[a], box.high[a]));
    return sum;
}

struct Found {
    double distance;
    int face;
};

template <int D>
VANE_FUNCTION bool is_over(const Vec3& point, const WallFace& corner, double distance) {
    const Vec3 normal = D == 2 ? cross(corner[1] - corner[0], Vec3{0, 0, 1})
                               : cross(corner[2] - corner[0], corner[3] - corner[1]);
    const Vec3 centre = 0.5 * (corner[0] + corner[D - 1]);
    return square(dot(point - centre, normal)) >= square(0.9) * distance * dot(normal, normal);
}

/// Updates `nearest` if a face is nearer, trying the nearer child first and skipping boxes that are too far.
template <int D>
VANE_FUNCTION Found search(const WallTree& tree, const Vec3& point, Found nearest) {
    struct Pending {
        int node;
        double distance;
    };
    constexpr int deepest = 33;  // the tree is balanced and has fewer than 2^31 nodes
    Pending stack[deepest];
    int pending = 0;
    stack[pending++] = {0, to_box(point, tree.nodes[0])};
    while (pending > 0) {
        const Pending next = stack[--pending];
        if (next.distance >= nearest.distance) continue;
        const TreeNode& node = tree.nodes[next.node];
        if (node.second_child == 0) {
            const double distance = to_face<D>(point, tree.faces[node.face]);
            if (distance < nearest.distance) nearest = {distance, node.face};
            continue;
        }
        const Pending first{next.node + 1, to_box(point, tree.nodes[next.node + 1])};
        const Pending second{node.second_child, to_box(point, tree.nodes[node.second_child])};
        stack[pending++] = first.distance < second.distance ? second : first;
        stack[pending++] = first.distance < second.distance ? first : second;
    }
    return nearest;
}

}  // namespace

template <int D>
void find_wall_distance(const Geometry<D>& grid, const WallTree& tree, View<double> distance,
                        View<NearestWall> nearest) {
    for_each("wall distance", grid.cells, [=] VANE_KERNEL(Cell cell) {
        constexpr double no_wall = 1e30;  // far enough to turn wall terms off, near enough not to overflow
        const Vec3 centre = resize<3>(grid.centre(cell.index));
        const double known = distance.read(cell.index);  // from an earlier set of faces, or 0
        Found best{square(known > 0 ? known : no_wall), 0};
        bool over = false;
        for (Index i = 0; i < tree.images.size() && tree.nodes.size() > 0; ++i) {
            const Vec3 image = tree.images[i](centre);
            const Found found = search<D>(tree, image, best);
            if (found.distance < best.distance)
                over = is_over<D>(image, tree.faces[found.face], found.distance);
            best = found;
        }
        distance[cell.index] = std::sqrt(best.distance);
        if (nearest.size() > 0) nearest[cell.row] = {best.face, over};
    });
}

template void find_wall_distance(const Geometry<2>&, const WallTree&, View<double>, View<NearestWall>);
template void find_wall_distance(const Geometry<3>&, const WallTree&, View<double>, View<NearestWall>);

}  // namespace vane
