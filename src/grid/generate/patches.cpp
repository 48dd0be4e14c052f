#include "grid/generate/patches.hpp"

namespace vane {

Piece make_piece(const PatchOutline& outline) {
    constexpr int ends[4][2] = {{0, 3}, {1, 2}, {0, 1}, {3, 2}};
    std::array<Edge, 4> edges;
    for (int number = 0; number < 4; ++number) {
        const PatchSide& side = outline.sides[number];
        const Vec3& from = outline.corners[ends[number][0]];
        const Vec3& to = outline.corners[ends[number][1]];
        Edge& edge = edges[number];
        if (!side.through.empty()) {
            std::vector<Vec3> points{from};
            points.insert(points.end(), side.through.begin(), side.through.end());
            points.push_back(to);
            edge.curve = spline(points);
        } else {
            edge.curve = side.arc ? arc(from, *side.arc, to) : straight(from, to);
        }
        const bool has_own = side.clustering.first || side.clustering.last || side.clustering.geometric;
        edge.clustering = has_own ? side.clustering : outline.clustering[number < 2 ? 1 : 0];
        edge.name = side.name;
    }
    return transfinite(outline.cells[0], outline.cells[1], edges);
}

}  // namespace vane
