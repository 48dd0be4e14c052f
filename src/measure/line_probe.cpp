#include "measure/line_probe.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "solver/containing_cells.hpp"

namespace vane {
namespace {

/// Solves sum w_i edge_i = offset for w, by Cramer's rule.
Vec3 components_along(const Mat3& edge, const Vec3& offset) {
    const Mat3 normals{cross(edge[1], edge[2]), cross(edge[2], edge[0]), cross(edge[0], edge[1])};
    return (1 / dot(edge[0], normals[0])) * times(normals, offset);
}

}  // namespace

LineProbe::LineProbe(const Domain& domain, const Plane& plane, const LineSettings& line)
    : LineProbe(domain, plane,
                {line.from, (1.0 / std::max(line.points - 1, 1)) * (line.to - line.from), line.points},
                fmt::format("{}: no point of '{}'", line.origin, line.name)) {}

LineProbe::LineProbe(const Domain& domain, const Plane& plane, const Lattice& lattice,
                     const std::string& what)
    : world_(domain.world()) {
    const int dimension = domain.dimension();
    std::vector<Vec3> all;
    for (int n = 0; n < lattice.size(); ++n) all.push_back(plane.point_to_solver(lattice.point(n)));
    const std::vector<ContainingCell> containing = find_containing_cells(domain, all);

    const std::vector<Vec3> centres = domain.host_centres();
    for (int n = 0; n < lattice.size(); ++n) {
        if (!containing[n].found) continue;
        points_.push_back(lattice.point(n));
        numbers_.push_back(n);
        if (!containing[n].is_here) continue;
        const Cell& cell = containing[n].cell;
        Interpolation interpolation{points_.size() - 1, cell.index, {cell.index, cell.index, cell.index}, {}};
        Mat3 edges = identity<3>();
        for (int axis = 0; axis < dimension; ++axis) {
            interpolation.neighbour[axis] = cell.across(2 * axis + containing[n].high[axis]);
            edges[axis] = centres[interpolation.neighbour[axis]] - centres[cell.index];
        }
        interpolation.weight = components_along(edges, all[n] - centres[cell.index]);
        own_.push_back(interpolation);
    }
    world_.agree([&] {
        if (points_.empty()) reject("{} lies in the grid", what);
    });
}

std::vector<Index> LineProbe::sources() const {
    std::vector<Index> indices;
    for (const Interpolation& at : own_)
        indices.insert(indices.end(), {at.cell, at.neighbour[0], at.neighbour[1], at.neighbour[2]});
    return indices;
}

std::vector<double> LineProbe::sample(std::span<const double> field) const {
    std::vector<double> values(points_.size());
    for (const Interpolation& at : own_) {
        const double own = field[0];
        double value = own;
        bool never_negative = value >= 0;
        for (int axis = 0; axis < 3; ++axis) {
            value += at.weight[axis] * (field[1 + axis] - own);
            never_negative &= field[1 + axis] >= 0;
        }
        values[at.point] = never_negative ? std::max(value, 0.0) : value;
        field = field.subspan(4);
    }
    world_.sum(values);
    return values;
}

}  // namespace vane
