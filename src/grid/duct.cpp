#include "grid/duct.hpp"

#include <memory>

#include "base/error.hpp"
#include "grid/face_ranges.hpp"
#include "grid/interfaces.hpp"
#include "grid/metrics.hpp"

namespace vane {
namespace {

constexpr int cells_along_duct = 2;

/// One face range of the duct's cross-section, with the vertices of the adjacent layer of cells.
struct Opening {
    FaceRange range;
    Vertices x;

    /// Converts a box in that layer of cells to the indices of the duct's block.
    Box in_duct(Box cells) const {
        for (int a = 0; a < 3; ++a) {
            cells.lo[a] -= x.box().lo[a];
            cells.hi[a] -= x.box().lo[a];
        }
        cells.hi[range.side.axis] = cells_along_duct;
        return cells;
    }

    /// The vertex of the face range from which a vertex of the duct is extruded.
    const Vec3& root_of(Ijk vertex) const {
        vertex[range.side.axis] = 0;
        for (int a = 0; a < 3; ++a) vertex[a] += range.box.lo[a];
        return x[vertex];
    }
};

/// The duct's period is several times its width: nothing varies along the duct, and long cells allow large
/// time steps.
Vec3 period_through(const std::vector<Opening>& openings, int dimension, const std::string& what) {
    const Opening& first = openings.front();
    const FaceGeometry face = face_geometry(first.x, dimension, first.range.side.axis, first.range.box.lo);
    const Vec3 inside = cell_geometry(first.x, dimension, first.x.box().lo).centre - face.centre;
    const Vec3 inwards = std::copysign(1 / norm(face.area), dot(inside, face.area)) * face.area;
    double width = 0;
    double warp = 0;
    for (const Opening& opening : openings) {
        Box vertices = opening.x.indices();
        vertices.lo[opening.range.side.axis] = opening.range.box.lo[opening.range.side.axis];
        vertices.hi[opening.range.side.axis] = vertices.lo[opening.range.side.axis] + 1;
        for_each_cell(vertices, [&](const Ijk& vertex) {
            width = std::max(width, norm(opening.x[vertex] - face.centre));
            warp = std::max(warp, std::abs(dot(opening.x[vertex] - face.centre, inwards)));
        });
    }
    if (warp > 1e-4 * width) reject("{} must be flat", what);
    return (4 * width) * inwards;
}

/// Copies the boundaries adjacent to an opening to the duct's last block, and collects the motions of the
/// adjacent periodic connections.
void copy_sides(const ConnectedGrid& grid, const Opening& opening, ConnectedGrid& duct,
                std::vector<Motion>& motions) {
    const auto cells_at = [&](const FaceRange& range) {
        const bool is_beside =
            range.block == opening.range.block && range.side.axis != opening.range.side.axis;
        return is_beside ? intersect(range.inner_cells(), opening.x.box()) : Box{};
    };
    for (const BoundaryRange& other : grid.boundaries) {
        if (const Box cells = cells_at(other.range); !cells.empty()) {
            duct.boundaries.push_back({other.boundary, face_of(static_cast<int>(duct.blocks.size()) - 1,
                                                               opening.in_duct(cells), other.range.side)});
        }
    }
    for (const Connection& connection : grid.connections) {
        if (connection.motion.moves() && !cells_at(connection.from).empty())
            motions.push_back(connection.motion);
    }
}

std::vector<FaceRange> open_sides_of(const ConnectedGrid& grid) {
    std::vector<FaceRange> open = unconnected_ranges(grid);
    for (const BoundaryRange& boundary : grid.boundaries) remove_faces(open, boundary.range);
    return open;
}

}  // namespace

Duct duct_behind(const ConnectedGrid& grid, int boundary, const std::string& what) {
    const auto openings = std::make_shared<std::vector<Opening>>();
    for (const auto& [number, range] : grid.boundaries) {
        if (number == boundary) openings->push_back({range, grid.vertices(range.block, range.inner_cells())});
    }
    const Vec3 period = period_through(*openings, grid.dimension, what);

    ConnectedGrid duct{{.source = what, .dimension = grid.dimension}};
    std::vector<Motion> motions{{}, {.shift = period}};
    for (const Opening& opening : *openings) {
        duct.blocks.push_back({grid.blocks[opening.range.block].name, opening.in_duct(opening.x.box()).hi});
        copy_sides(grid, opening, duct, motions);
    }
    duct.vertices = [openings, period, dimension = grid.dimension](int block, const Box& box) {
        const Opening& opening = (*openings)[block];
        Vertices x(box, dimension);
        for_each_cell(x.indices(), [&](const Ijk& vertex) {
            x[vertex] = opening.root_of(vertex) +
                        (double(vertex[opening.range.side.axis]) / cells_along_duct - 1) * period;
        });
        return x;
    };
    for (const Motion& motion : motions) {
        for (const Connection& connection : find_connections(duct, open_sides_of(duct), motion))
            duct.connect(connection);
    }
    if (!open_sides_of(duct).empty())
        reject("{} must be the whole section of a duct, but it borders another boundary in its own plane",
               what);
    return {std::move(duct), period};
}

}  // namespace vane
