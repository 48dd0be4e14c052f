#include "grid/planar.hpp"

#include "grid/connectivity.hpp"
#include "grid/face_ranges.hpp"

namespace vane {
namespace {

/// Allows for coordinates that were stored in single precision.
constexpr double extrusion_tolerance = 1e-6;

/// Whether the edge runs straight from one of the plane's span faces to the other.
bool crosses_span(const Plane& plane, const Vec3& start, const Vec3& end) {
    Vec3 low = plane.to_solver(start);
    Vec3 high = plane.to_solver(end);
    if (low[2] > high[2]) std::swap(low, high);
    const auto same = [&](double a, double b) {
        return std::abs(a - b) <= extrusion_tolerance * (plane.depth + std::abs(a));
    };
    return high[2] > low[2] && same(low[0], high[0]) && same(low[1], high[1]) &&
           same(low[2], plane.middle - plane.depth / 2) && same(high[2], plane.middle + plane.depth / 2);
}

/// The ends of the edge that leaves a block's first vertex along `axis`.
std::array<Vec3, 2> first_edge(const Grid& grid, int block, int axis) {
    const Vertices x = grid.vertices(block, box_of_cell({}));
    Ijk end{};
    end[axis] = 1;
    return {x[{}], x[end]};
}

bool is_extruded_along(const Grid& grid, int block, int thin, const Plane& plane) {
    if (grid.blocks[block].cells[thin] != 1) return false;
    const auto [start, end] = first_edge(grid, block, thin);
    bool straight = crosses_span(plane, start, end);
    for (const Box& slab : slabs_of(grid.blocks[block].box())) {
        if (!straight) break;
        const Vertices x = grid.vertices(block, slab);
        for_each_cell(cut_box(x.indices(), thin, 1)[0], [&](const Ijk& v) {
            Ijk across = v;
            across[thin] = 1;
            straight = straight && crosses_span(plane, x[v], x[across]);
        });
    }
    return straight;
}

std::optional<Extrusion> extrusion_between(const Grid& grid, const Plane& plane) {
    Extrusion extrusion{plane, {}};
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        int thin = 0;
        while (thin < 3 && !is_extruded_along(grid, block, thin, plane)) ++thin;
        if (thin == 3) return std::nullopt;
        extrusion.thin_axis.push_back(thin);
    }
    return extrusion;
}

/// From the indices of a 2D block to those of the user's block.
IndexMap to_user_indices(int thin) {
    return {.axis = {thin == 0 ? 1 : 0, thin == 2 ? 1 : 2, thin}};
}

FaceRange flat_range(const FaceRange& range, const Extrusion& extrusion) {
    const IndexMap to_flat = to_user_indices(extrusion.thin_axis[range.block]).inverse();
    return {range.block, {to_flat.axis[range.side.axis], range.side.high}, to_flat.box(range.box)};
}

Connection flat_connection(const Connection& connection, const Extrusion& extrusion) {
    Connection flat{flat_range(connection.from, extrusion), flat_range(connection.to, extrusion)};
    flat.map = to_user_indices(extrusion.thin_axis[connection.from.block])
                   .then(connection.map)
                   .then(to_user_indices(extrusion.thin_axis[connection.to.block]).inverse());
    flat.map.sign[2] = 1;
    flat.map.offset[2] = 0;
    const Ijk& axes = extrusion.plane.axes;
    for (int row = 0; row < 2; ++row) {
        flat.motion.shift[row] = connection.motion.shift[axes[row]];
        for (int column = 0; column < 2; ++column) {
            flat.motion.rotation[row][column] = connection.motion.rotation[axes[row]][axes[column]];
        }
    }
    return flat;
}

bool has_symmetric_span(const ConnectedGrid& grid, const Extrusion& extrusion,
                        const std::function<bool(int)>& is_symmetry) {
    const int span = extrusion.plane.axes[2];
    const auto leaves_plane = [&](const Connection& connection) {
        return extrusion.is_span_face(connection.from) ||
               connection.motion.rotation[span][span] < 1 - extrusion_tolerance;
    };
    const auto breaks_symmetry = [&](const BoundaryRange& face) {
        // Implied symmetry on faces normal to another axis would have no boundary in the 2D grid.
        if (face.boundary == implied_symmetry) return !extrusion.is_span_face(face.range);
        return extrusion.is_span_face(face.range) && !is_symmetry(face.boundary);
    };
    return std::none_of(grid.connections.begin(), grid.connections.end(), leaves_plane) &&
           std::none_of(grid.boundaries.begin(), grid.boundaries.end(), breaks_symmetry);
}

decltype(Grid::vertices) flat_vertices(const Grid& grid, const Extrusion& extrusion) {
    // Every block is read on the same span face, so that shared vertices stay identical.
    const int span = extrusion.plane.axes[2];
    std::vector<IndexMap> to_lower_face;
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        const auto [start, end] = first_edge(grid, block, extrusion.thin_axis[block]);
        to_lower_face.push_back(to_user_indices(extrusion.thin_axis[block]));
        to_lower_face.back().offset[2] = end[span] < start[span] ? 1 : 0;
    }
    return [read = grid.vertices, to_lower_face, axes = extrusion.plane.axes](int block, const Box& box) {
        const IndexMap& to_user = to_lower_face[block];
        const Vertices user =
            read(block, to_user.box({{box.lo[0], box.lo[1], 0}, {box.hi[0], box.hi[1], 0}}));
        Vertices flat(box, 2);
        std::transform(user.points().begin(), user.points().end(), flat.points().begin(),
                       [&](const Vec3& point) {
                           return Vec3{point[axes[0]], point[axes[1]], 0};
                       });
        return flat;
    };
}

ConnectedGrid flat_grid(const ConnectedGrid& grid, const Extrusion& extrusion) {
    ConnectedGrid flat;
    flat.source = grid.source;
    flat.dimension = 2;
    flat.vertices = flat_vertices(grid, extrusion);
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        const IndexMap to_flat = to_user_indices(extrusion.thin_axis[block]).inverse();
        flat.blocks.push_back({grid.blocks[block].name, to_flat.vertex(grid.blocks[block].cells)});
    }
    for (const Connection& connection : grid.connections) {
        flat.connections.push_back(flat_connection(connection, extrusion));
    }
    for (const Patch& patch : grid.patches) {
        if (patch.range.faces() == 0 || extrusion.is_span_face(patch.range)) continue;
        flat.patches.push_back({patch.name, patch.family, patch.type, flat_range(patch.range, extrusion)});
    }
    for (const BoundaryRange& face : grid.boundaries) {
        if (extrusion.is_span_face(face.range)) continue;
        flat.boundaries.push_back({face.boundary, flat_range(face.range, extrusion)});
    }
    return flat;
}

}  // namespace

std::vector<Extrusion> find_extrusions(const Grid& grid) {
    const auto is_thin = [](const Block& block) {
        return std::count(block.cells.begin(), block.cells.end(), 1) > 0;
    };
    if (grid.dimension != 3 || grid.blocks.empty() ||
        !std::all_of(grid.blocks.begin(), grid.blocks.end(), is_thin)) {
        return {};
    }
    std::vector<Extrusion> extrusions;
    for (const int span : {2, 1, 0}) {
        for (int axis = 0; axis < 3; ++axis) {
            const auto [start, end] = first_edge(grid, 0, axis);
            const Plane plane{{(span + 1) % 3, (span + 2) % 3, span},
                              std::abs(end[span] - start[span]),
                              (end[span] + start[span]) / 2};
            if (!crosses_span(plane, start, end)) continue;
            if (auto extrusion = extrusion_between(grid, plane)) extrusions.push_back(std::move(*extrusion));
        }
    }
    return extrusions;
}

Box Flattened::user_box(int block, const Box& box) const {
    return to_user_indices(thin_axis[block]).box(box);
}

Ijk Flattened::user_cell(int block, const Ijk& cell) const {
    return to_user_indices(thin_axis[block]).cell(cell);
}

std::optional<Flattened> flatten(const ConnectedGrid& grid,
                                 const std::function<bool(int boundary)>& is_symmetry) {
    for (const Extrusion& extrusion : find_extrusions(grid)) {
        if (!has_symmetric_span(grid, extrusion, is_symmetry)) continue;
        return Flattened{flat_grid(grid, extrusion), extrusion.plane, extrusion.thin_axis};
    }
    return std::nullopt;
}

}  // namespace vane
