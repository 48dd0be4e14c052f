#include "solver/flow/point_metrics.hpp"

#include "grid/metrics.hpp"
#include "grid/quality.hpp"

namespace vane {
namespace {

using HostField = std::vector<std::vector<double>>;
constexpr int stencil_faces = 6;

/// The weights of the values at 0 .. count - 1 in the mean of their interpolating polynomial over [cell, cell
/// + 1].
Vec<stencil_faces> mean_weights(int count, int cell) {
    const double offset = std::sqrt(0.15);
    Vec<stencil_faces> weights{};
    for (const auto& [place, share] :
         {std::pair{0.5 - offset, 5.0 / 18}, {0.5, 8.0 / 18}, {0.5 + offset, 5.0 / 18}}) {
        for (int m = 0; m < count; ++m) {
            double lagrange = share;
            for (int other = 0; other < count; ++other)
                lagrange *= other == m ? 1 : (cell + place - other) / (m - other);
            weights[m] += lagrange;
        }
    }
    return weights;
}

/// The stencil stays within the user's block, so the result does not depend on the partition.
void find_sections(const Domain& domain, const PlacedPart& part, int axis, bool axisymmetric,
                   HostField& sections) {
    const int d = domain.dimension();
    const int cells = domain.grid().blocks[part.block].cells[axis];
    const int count = std::min(stencil_faces, cells + 1);
    const auto first_face = [&](int cell) { return std::clamp(cell - 2, 0, cells + 1 - count); };
    Box box = part.box;
    box.lo[axis] = first_face(part.box.lo[axis]);
    box.hi[axis] = first_face(part.box.hi[axis] - 1) + count - 1;
    const Vertices x = domain.grid().vertices(part.block, box);
    const int hand = handedness(domain.grid(), part.block);

    ++box.hi[axis];
    std::vector<Vec3> areas;
    for_each_cell(box, [&](const Ijk& at) {
        const FaceGeometry face = face_geometry(x, d, axis, at);
        areas.push_back((hand * (axisymmetric ? face.centre[1] : 1)) * face.area);
    });
    std::vector<Vec<stencil_faces>> weights;
    for (int cell = 0; cell + 1 < count; ++cell) weights.push_back(mean_weights(count, cell));
    for_each_cell(part.box, [&](const Ijk& at) {
        Ijk face = at;
        face[axis] = first_face(at[axis]);
        const Vec<stencil_faces>& weight = weights[at[axis] - face[axis]];
        Vec3 mean{};
        for (int m = 0; m < count; ++m, ++face[axis]) mean += weight[m] * areas[box.position_of(face)];
        for (int a = 0; a < d; ++a) sections[axis * d + a][part.index(at)] = mean[a];
    });
}

/// Ghost values arrive in the index directions of their source block; this maps them to the receiver's.
void turn_to_own_axes(const Domain& domain, int layers, HostField& sections) {
    const int d = domain.dimension();
    for (const Link& link : domain.links().touching) {
        const int axis = link.side.axis;
        const bool is_turned = link.map.axis[axis] != axis || link.map.sign[axis] != 1;
        if (!is_turned || domain.parts()[link.part].rank != domain.world().rank()) continue;
        for (int layer = 1; layer <= layers; ++layer) {
            link.for_each_ghost(layer, [&](const Ijk& /*own*/, const Ijk& ghost, const Ijk& /*source*/) {
                const Index i = domain.layout().part(link.part).index(ghost);
                for (int a = 0; a < d; ++a)
                    sections[axis * d + a][i] =
                        link.map.sign[axis] * sections[link.map.axis[axis] * d + a][i];
            });
        }
    }
}

}  // namespace

PointMetrics::PointMetrics(Domain& domain, bool axisymmetric)
    : sections(domain.make_field(domain.dimension() * domain.dimension())),
      capacity(domain.volume().copied()) {
    constexpr int layers = 3;
    const int d = domain.dimension();
    HostField host(sections.components(), std::vector<double>(domain.layout().size()));
    domain.world().agree([&] {
        for (const PlacedPart& part : domain.layout().parts()) {
            for (int axis = 0; axis < d; ++axis) find_sections(domain, part, axis, axisymmetric, host);
        }
    });
    const auto upload_all = [&] {
        for (int c = 0; c < d * d; ++c) upload(sections[c], host[c]);
    };
    Ghosts ghosts(domain.world(), domain.parts(), domain.layout(), domain.links(), layers);
    for (int pass = 0; pass < domain.links().passes(layers); ++pass) {
        upload_all();
        ghosts.fill(sections, {.vectors = d});
        for (int c = 0; c < d * d; ++c) host[c] = download(sections[c]);
        turn_to_own_axes(domain, layers, host);
    }
    upload_all();

    if (d == 3 || axisymmetric) return;
    std::vector<double> volume = download(capacity[0]);
    for (const Run<Cell>& run : domain.layout().cell_runs()) {
        for (Index i = run.first.index; i < run.first.index + run.length; ++i) {
            // Where the two volumes differ much, the grid is not smooth and the polynomial fit is invalid.
            const double smooth = std::abs(host[0][i] * host[3][i] - host[1][i] * host[2][i]);
            if (std::abs(smooth / volume[i] - 1) < 0.1) volume[i] = smooth;
        }
    }
    upload(capacity[0], volume);
}

}  // namespace vane
