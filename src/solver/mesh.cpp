#include "solver/mesh.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "grid/coarsen.hpp"

namespace vane {
namespace {

/// A grid with fewer cells than this is too coarse to give a useful initial solution.
std::int64_t fewest_useful_cells(int dimension) {
    return dimension == 2 ? 500 : 1000;
}

}  // namespace

int times_halvable(std::span<const Part> parts) {
    unsigned bits = 0;
    for (const Part& part : parts) {
        for (const int index : part.box.lo) bits |= index;
    }
    return std::countr_zero(bits);
}

Mesh::Mesh(ConnectedGrid grid, std::span<const BoundarySettings> boundaries, int ranks,
           int most_coarse_levels, bool turns_about_x)
    : user(std::move(grid)), axisymmetric(turns_about_x) {
    const auto is_symmetry = [&](int boundary) {
        return boundaries[boundary].type == BoundaryType::symmetry ||
               boundaries[boundary].type == BoundaryType::slip;
    };
    auto flat = user.dimension == 3 ? flatten(user, is_symmetry) : std::nullopt;
    solved = flat ? std::move(*flat) : Flattened{user, {}, {}};

    if (axisymmetric) {
        if (user.dimension != 2)
            reject("{}: an axisymmetric grid must be 2D, with x along the axis and y the radius",
                   user.source);
        solved.plane.depth = 2 * M_PI;
    }

    coarse_levels = std::min(most_coarse_levels, coarsenings(solved.grid));
    while (coarse_levels > 0 &&
           user.cells() >> (dimension() * coarse_levels) < fewest_useful_cells(dimension())) {
        --coarse_levels;
    }
    parts = partition(solved.grid, ranks, 1 << coarse_levels);
    coarse_levels = std::min(coarse_levels, times_halvable(parts));
}

Box Mesh::user_box(int block, const Box& box) const {
    return solved.thin_axis.empty() ? box : solved.user_box(block, box);
}

std::string Mesh::describe_cell(int block, const Ijk& cell) const {
    const Ijk numbers = user_box(block, {cell, {cell[0] + 1, cell[1] + 1, cell[2] + 1}}).hi;
    return fmt::format("block {}, cell ({})", block + 1,
                       fmt::join(numbers.begin(), numbers.begin() + user.dimension, ", "));
}

std::vector<Part> coarsen(std::span<const Part> parts, int dimension) {
    std::vector<Part> coarse(parts.begin(), parts.end());
    for (Part& part : coarse) {
        for (int axis = 0; axis < dimension; ++axis) {
            part.box.lo[axis] /= 2;
            part.box.hi[axis] /= 2;
        }
    }
    return coarse;
}

WindAxes::WindAxes(const ReferenceSettings& reference, const Mesh& mesh) {
    const int span = mesh.dimension() == 2 ? mesh.plane().axes[2] : -1;
    const int up_axis = reference.up.value_or(span == 1 ? 2 : 1);
    const Vec3 ahead{1, 0, 0};
    const Vec3 up = identity<3>()[up_axis];
    const Vec3 sideways = identity<3>()[3 - up_axis];
    drag = std::cos(reference.beta) * (std::cos(reference.alpha) * ahead + std::sin(reference.alpha) * up) +
           std::sin(reference.beta) * sideways;
    lift = std::cos(reference.alpha) * up - std::sin(reference.alpha) * ahead;
    pitch = cross(up, ahead);
    if (mesh.axisymmetric) {
        if (reference.alpha != 0)
            reject("{}: an axisymmetric flow must come along its axis, so alpha must be 0", mesh.user.source);
        lift = pitch = {};  // they cancel round the axis
    }
    if (span >= 0 && std::abs(drag[span]) > 1e-12) {
        reject(
            "{}: the grid is 2D with its span along {}, but [reference] sends the free stream out of its "
            "plane; "
            "check alpha, beta and up",
            mesh.user.source, "xyz"[span]);
    }
}

}  // namespace vane
