#include "solver/wall_distance.hpp"

#include <algorithm>
#include <numeric>

namespace vane {
namespace {

/// Appends the subtree over `order`, halving it along its longest side.
void grow_tree(const std::vector<WallFace>& faces, std::span<int> order, std::vector<TreeNode>& nodes) {
    TreeNode node{faces[order[0]][0], faces[order[0]][0], 0, order[0]};
    for (const int face : order) {
        for (const Vec3& corner : faces[face].at) {
            for (int a = 0; a < 3; ++a) {
                node.low[a] = std::min(node.low[a], corner[a]);
                node.high[a] = std::max(node.high[a], corner[a]);
            }
        }
    }
    const std::size_t self = nodes.size();
    nodes.push_back(node);
    if (order.size() == 1) return;

    const Vec3 extent = node.high - node.low;
    const auto axis = static_cast<int>(std::max_element(extent.at, extent.at + 3) - extent.at);
    const auto middle = [&](int face) { return faces[face][0][axis] + faces[face][2][axis]; };
    const std::size_t half = order.size() / 2;
    std::nth_element(order.begin(), order.begin() + half, order.end(),
                     [&](int a, int b) { return middle(a) < middle(b); });
    grow_tree(faces, order.first(half), nodes);
    nodes[self].second_child = static_cast<int>(nodes.size());
    grow_tree(faces, order.subspan(half), nodes);
}

Motion chained(const Motion& first, const Motion& then) {
    Mat3 columns = transpose(first.rotation);
    for (Vec3& column : columns.at) column = times(then.rotation, column);
    return {transpose(columns), then(first.shift)};
}

bool nearly_same(const Motion& a, const Motion& b) {
    double turn = 0;
    for (int r = 0; r < 3; ++r) turn += norm(a.rotation[r] - b.rotation[r]);
    return turn < 1e-7 && norm(a.shift - b.shift) <= 1e-7 * (norm(a.shift) + norm(b.shift)) + 1e-14;
}

/// The copies of the grid that up to three periodic steps reach, which covers a corner of a triply periodic
/// box.
std::vector<Motion> periodic_images(const Grid& grid) {
    const auto add_new = [](std::vector<Motion>& known, const Motion& motion) {
        const auto same = [&](const Motion& other) { return nearly_same(motion, other); };
        if (std::none_of(known.begin(), known.end(), same)) known.push_back(motion);
    };
    std::vector<Motion> steps;
    for (const Connection& connection : grid.connections) add_new(steps, connection.motion);
    std::vector<Motion> images{Motion{}};
    for (int round = 0; round < 3; ++round) {
        for (const Motion& image : std::vector(images)) {
            for (const Motion& step : steps) add_new(images, chained(image, step));
        }
    }
    return images;
}

/// Also sets the numbers of this rank's faces.
std::vector<WallFace> gather_wall_faces(const Domain& domain, std::vector<int>& numbers) {
    struct Owned {
        WallFace corners;
        Vec3 centre;
        int rank;
        int face;
    };
    std::vector<Owned> own;
    for (int f = 0; f < std::ssize(domain.boundary_faces()); ++f) {
        const BoundaryLocation& location = domain.boundary_locations()[f];
        if (domain.boundary_faces()[f].type == BoundaryType::wall)
            own.push_back({location.corners, location.centre, domain.world().rank(), f});
    }
    std::vector<Owned> all = domain.world().gather_all(own);
    std::stable_sort(all.begin(), all.end(), [](const Owned& a, const Owned& b) {
        return std::to_array(a.centre.at) < std::to_array(b.centre.at);
    });
    numbers.assign(domain.boundary_faces().size(), -1);
    std::vector<WallFace> faces;
    for (const Owned& wall : all) {
        if (wall.rank == domain.world().rank()) numbers[wall.face] = static_cast<int>(faces.size());
        faces.push_back(wall.corners);
    }
    return faces;
}

/// Lowers `distance` wherever one of `faces` is nearer. Zero the field before the first search.
void search_faces(const Domain& domain, const std::vector<WallFace>& faces, Field& distance,
                  View<NearestWall> nearest = {}) {
    std::vector<int> order(faces.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<TreeNode> nodes;
    if (!faces.empty()) grow_tree(faces, order, nodes);

    const Buffer<TreeNode> device_nodes(nodes);
    const Buffer<WallFace> device_faces(faces);
    const Buffer<Motion> images(periodic_images(domain.grid()));
    const WallTree tree{device_nodes, device_faces, images};
    if (domain.dimension() == 2) {
        find_wall_distance(domain.geometry<2>(), tree, distance[0], nearest);
    } else {
        find_wall_distance(domain.geometry<3>(), tree, distance[0], nearest);
    }
}

}  // namespace

Walls find_walls(const Domain& domain) {
    Walls walls{.distance = domain.make_field(1), .nearest = Buffer<NearestWall>(domain.layout().rows())};
    const std::vector<WallFace> faces = gather_wall_faces(domain, walls.numbers);
    walls.count = static_cast<int>(faces.size());
    walls.distance.zero();
    search_faces(domain, faces, walls.distance, walls.nearest);
    return walls;
}

// A sample of all walls is searched first, so that most cells can reject each batch at the root of its tree.
Field wall_distance_of(const Domain& domain, std::int64_t batch) {
    std::vector<WallFace> own;
    for (std::size_t f = 0; f < domain.boundary_faces().size(); ++f) {
        if (domain.boundary_faces()[f].type == BoundaryType::wall)
            own.push_back(domain.boundary_locations()[f].corners);
    }
    const Communicator& world = domain.world();
    const std::vector<std::int64_t> counts = world.gather_all(std::vector<std::int64_t>{std::ssize(own)});
    const std::int64_t first = std::reduce(counts.begin(), counts.begin() + world.rank());
    const std::int64_t batches = 1 + (std::reduce(counts.begin(), counts.end()) - 1) / batch;

    Field distance = domain.make_field(1);
    distance.zero();
    const auto search_those = [&](const auto& is_wanted) {
        std::vector<WallFace> some;
        for (std::int64_t n = 0; n < std::ssize(own); ++n) {
            if (is_wanted(first + n)) some.push_back(own[n]);
        }
        search_faces(domain, world.gather_all(some), distance);
    };
    search_those([&](std::int64_t n) { return n % batches == 0; });
    for (std::int64_t b = 0; b < batches && batches > 1; ++b)
        search_those([&](std::int64_t n) { return n / batch == b; });
    return distance;
}

}  // namespace vane
