#include "measure/slice.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "grid/locate.hpp"

namespace vane {
namespace {

/// The bounding box of the cells that the slice cuts, in the user's axes. On a 2D grid, all cells count.
std::array<Vec3, 2> bounds_of_cut(const Domain& domain, const Plane& plane, const SliceSettings& slice) {
    Vec<6> largest;  // the maxima of -x, -y, -z, x, y and z
    for (double& bound : largest.at) bound = -HUGE_VAL;
    for (const PlacedPart& part : domain.layout().parts()) {
        const Vertices x = domain.grid().vertices(part.block, part.box);
        for_each_cell(part.box, [&](const Ijk& at) {
            const std::array<Vec3, 2> box = cell_bounds(x, domain.dimension(), at, 1e-6);
            const Vec3 low = plane.to_user(box[0]);
            const Vec3 high = plane.to_user(box[1]);
            if (domain.dimension() == 3 &&
                (slice.position < low[slice.axis] || slice.position > high[slice.axis]))
                return;
            for (int a = 0; a < 3; ++a) {
                largest[a] = std::max(largest[a], -low[a]);
                largest[3 + a] = std::max(largest[3 + a], high[a]);
            }
        });
    }
    domain.world().max(largest.at);
    return {-resize<3>(largest), Vec3{largest[3], largest[4], largest[5]}};
}

Lattice lattice_of(const Domain& domain, const Plane& plane, const SliceSettings& slice,
                   const std::array<int, 2>& axes) {
    std::array<Vec3, 2> box = bounds_of_cut(domain, plane, slice);
    for (int a = 0; a < 3; ++a) {
        if (const auto& ends = slice.window[a]) {
            box[0][a] = std::max(box[0][a], (*ends)[0]);
            box[1][a] = std::min(box[1][a], (*ends)[1]);
        }
    }
    domain.world().agree([&] {
        if (domain.dimension() == 2 && slice.axis != plane.axes[2]) {
            reject("{}: on this 2D grid a slice lies at some {}; a cut across it is a [line]", slice.origin,
                   "xyz"[plane.axes[2]]);
        }
        if (box[0][axes[0]] >= box[1][axes[0]] || box[0][axes[1]] >= box[1][axes[1]]) {
            reject("{}: slice '{}', at {} = {:g}, misses the grid", slice.origin, slice.name,
                   "xyz"[slice.axis], slice.position);
        }
    });
    const Vec3 size = box[1] - box[0];
    const double count =
        std::clamp(std::sqrt(slice.points * size[axes[0]] / size[axes[1]]), 2.0, slice.points / 2.0);
    Lattice lattice{box[0],
                    {},
                    static_cast<int>(std::round(count)),
                    {},
                    static_cast<int>(std::round(slice.points / count))};
    lattice.step[axes[0]] = size[axes[0]] / lattice.count;
    lattice.across[axes[1]] = size[axes[1]] / lattice.rows;
    lattice.from += 0.5 * (lattice.step + lattice.across);
    lattice.from[slice.axis] = slice.position;
    return lattice;
}

}  // namespace

Slice::Slice(const Domain& domain, const Plane& plane, const SliceSettings& asked,
             const SolutionFields& fields)
    : settings(asked),
      axes{asked.axis == 0 ? 2 : 0, asked.axis == 1 ? 2 : 1},
      lattice(lattice_of(domain, plane, asked, axes)),
      probe(domain, plane, lattice, fmt::format("{}: no point of slice '{}'", asked.origin, asked.name)) {
    domain.world().agree([&] { fields.require(asked.field, asked.origin); });
}

}  // namespace vane
