#include "solver/domain.hpp"

#include <utility>

#include "base/error.hpp"
#include "grid/connectivity.hpp"
#include "grid/metrics.hpp"
#include "grid/quality.hpp"

namespace vane {

/// The geometry's fields while the host fills them.
struct Domain::HostGeometry {
    using Components = std::vector<std::vector<double>>;
    Components centres;
    Components areas;
    Components volume;
    Components difference_scale;
    Vec<6> bounds;  ///< the largest of each coordinate, then of its negative
};

Domain::Domain(const Communicator& world, const ConnectedGrid& grid, std::span<const Part> parts,
               std::span<const BoundaryType> types, bool axisymmetric, int ghost_layers)
    : world_(world),
      grid_(grid),
      parts_(parts.begin(), parts.end()),
      axisymmetric_(axisymmetric),
      layout_(grid, parts, world.rank(), ghost_layers),
      links_(find_links(grid, parts, world.rank())),
      first_layer_(world, parts, layout_, links_, 1),
      all_layers_(world, parts, layout_, links_, ghost_layers),
      passes_(links_.passes(ghost_layers)),
      split_(parts, layout_, links_) {
    Vec<6> bounds{};
    world.agree([&] {
        const auto filled = [&](int components, double value) {
            return HostGeometry::Components(components, std::vector<double>(layout_.size(), value));
        };
        const auto uploaded = [&](const HostGeometry::Components& components) {
            Field field = make_field(static_cast<int>(components.size()));
            for (int c = 0; c < field.components(); ++c) upload(field[c], components[c]);
            return field;
        };
        HostGeometry host{filled(dimension(), 0), filled(dimension() * dimension(), 0), filled(1, 0),
                          filled(1, 1)};
        for (double& bound : host.bounds.at) bound = -HUGE_VAL;
        for (const PlacedPart& part : layout_.parts()) measure_part(part, types, host);
        centres_ = uploaded(host.centres);
        areas_ = uploaded(host.areas);
        volume_ = uploaded(host.volume);
        difference_scale_ = uploaded(host.difference_scale);
        bounds = host.bounds;
    });
    world.max(bounds.at);
    extent_ = norm(Vec3{bounds[0] + bounds[3], bounds[1] + bounds[4], bounds[2] + bounds[5]});
    fill_ghosts(centres_, {.points = 1});
    fill_all_ghosts(difference_scale_, {}, [] {});
    set_extrapolation();
    chain_faces_of_cells();
    device_faces_ = Buffer<BoundaryFace>(faces_);
}

void Domain::measure_part(const PlacedPart& part, std::span<const BoundaryType> types, HostGeometry& host) {
    const int d = dimension();
    const Vertices x = grid_.vertices(part.block, part.box);
    const int hand = handedness(grid_, part.block);
    const auto put = [d](HostGeometry::Components& components, int first, Index i, const Vec3& vector) {
        for (int a = 0; a < d; ++a) components[first + a][i] = vector[a];
    };

    for (const Vec3& point : x.points()) {
        for (int a = 0; a < 6; ++a)
            host.bounds[a] = std::max(host.bounds[a], a < 3 ? point[a] : -point[a - 3]);
    }
    const auto radius = [&](const Vec3& point) {
        if (!axisymmetric_) return 1.0;
        if (point[1] < -1e-12 * host.bounds[1]) {
            reject("{}: block {} reaches y = {:g}, but in an axisymmetric grid y is the radius", grid_.source,
                   part.block + 1, point[1]);
        }
        return std::max(point[1], 0.0);
    };

    bool sound = true;
    for_each_cell(part.box, [&](const Ijk& at) {
        const CellGeometry cell = cell_geometry(x, d, at);
        put(host.centres, 0, part.index(at), cell.centre);
        host.volume[0][part.index(at)] = hand * cell.volume * radius(cell.centre);
        sound &= hand * cell.volume > 0 && std::isfinite(cell.volume);
    });
    if (!sound) check_volumes(grid_, part.block, x, hand);

    for (int axis = 0; axis < d; ++axis) {
        Box faces = part.box;
        ++faces.hi[axis];
        for_each_cell(faces, [&](const Ijk& at) {
            const FaceGeometry face = face_geometry(x, d, axis, at);
            put(host.areas, axis * d, part.index(at), (hand * radius(face.centre)) * face.area);
        });
    }

    for (const BoundaryRange& boundary : grid_.boundaries) {
        const FaceRange& range = boundary.range;
        if (range.block != part.block) continue;
        for_each_cell(intersect(range.inner_cells(), part.box), [&](const Ijk& at) {
            Ijk lowest = at;
            lowest[range.side.axis] += range.side.high ? 1 : 0;
            const FaceGeometry geometry = face_geometry(x, d, range.side.axis, lowest);
            const Vec3 offset = geometry.centre - cell_geometry(x, d, at).centre;
            const double area = norm(geometry.area);
            // A face that has collapsed onto an axis has no normal of its own.
            const Vec3 normal = area > 1e-12 * dot(offset, offset)
                                    ? (hand * range.side.outward() / area) * geometry.area
                                    : (1 / norm(offset)) * offset;
            const BoundaryType type =
                boundary.boundary == implied_symmetry ? BoundaryType::symmetry : types[boundary.boundary];
            faces_.push_back({part.cell(at), range.side.number(), type, normal,
                              area * radius(geometry.centre), std::abs(dot(offset, normal)), 0});

            const auto corner = face_corners(x, d, range.side.axis, lowest);
            locations_.push_back({boundary.boundary,
                                  part.block,
                                  at,
                                  geometry.centre,
                                  {corner[0], corner[1], corner[2], corner[3]}});
            put(host.centres, 0, faces_.back().ghost(), geometry.centre);
            host.difference_scale[0][faces_.back().ghost()] = 2;
        });
    }
}

std::vector<Vec3> Domain::host_centres() const {
    std::vector<Vec3> centres(layout_.size());
    for (int a = 0; a < dimension(); ++a) {
        const std::vector<double> x = download(centres_[a]);
        for (std::size_t i = 0; i < centres.size(); ++i) centres[i][a] = x[i];
    }
    return centres;
}

void Domain::set_extrapolation() {
    const std::vector<double> difference_scale = download(difference_scale_[0]);
    const std::vector<Vec3> x = host_centres();
    for (BoundaryFace& face : faces_) {
        const double spacing = dot(x[face.cell.index] - x[face.inner()], face.normal);
        face.extrapolation = difference_scale[face.inner()] > 1 ? 0 : face.gap / std::max(spacing, face.gap);
    }
}

void Domain::chain_faces_of_cells() {
    std::vector<int> last_of_cell(layout_.rows(), -1);
    for (int f = 0; f < std::ssize(faces_); ++f) {
        const int before = std::exchange(last_of_cell[faces_[f].cell.row], f);
        faces_[f].is_first_of_cell = before < 0;
        if (before >= 0) faces_[before].next_of_cell = f;
    }
    for (int first = 0; first < std::ssize(faces_); ++first) {
        if (!faces_[first].is_first_of_cell) continue;
        BoundaryFace* nearest = nullptr;
        for (int f = first; f >= 0; f = faces_[f].next_of_cell) {
            if (faces_[f].type == BoundaryType::wall && (nearest == nullptr || faces_[f].gap < nearest->gap))
                nearest = &faces_[f];
        }
        if (nearest != nullptr) nearest->is_nearest_wall = true;
    }
}

}  // namespace vane
