#pragma once

#include "kernels/exec/view.hpp"
#include "kernels/math/motion.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

/// The state of the carrier flow at one point.
struct Air {
    Vec3 u;
    double density;
    double viscosity;
    double rms;         ///< sqrt(2k/3), with the modelled k
    double time_scale;  ///< k/epsilon

    VANE_FUNCTION void add(double weight, const Air& to, const Air& from) {
        u += weight * (to.u - from.u);
        density += weight * (to.density - from.density);
        viscosity += weight * (to.viscosity - from.viscosity);
        rms += weight * (to.rms - from.rms);
        time_scale += weight * (to.time_scale - from.time_scale);
    }
};

/// A cell as the polyhedron bounded by its face planes. Neighbours share those planes, and a droplet only
/// moves from a cell to its neighbour, so warped faces lose no droplet.
struct TrackedCell {
    Vec3 centre;
    Vec<6, Vec3> scaled_normal;  ///< n, with n . (x - centre) = 1 on the face; zero for a face of no area
    Vec<6, float> weight;        ///< the neighbour's weight in the face value
    Vec<6, int> next;            ///< the neighbour's row, or -1 - n for CellExit n
    Vec<6, int> neighbour;       ///< the neighbour's field index
    int index;
    int closed;  ///< one bit for each impermeable face
};

/// A face on a boundary, on a periodic link, or between two ranks.
struct CellExit {
    enum class Kind : int { wall, open, mirror, link };

    Kind kind;
    int to;      ///< the boundary face, or the row beyond a link
    int rank;    ///< the owner of that row
    int motion;  ///< the index of the periodic transformation, or -1
};

struct LocalAir : Air {
    Vec3 rms_gradient;
    double strain;  ///< the largest normal strain rate along a grid line
};

/// Interpolates linearly from the cell centre towards the nearer neighbour along each axis. The normal
/// velocity falls to zero on an impermeable face.
VANE_FUNCTION LocalAir sample_air(const TrackedCell& cell, View<const Air> field, int dimension,
                                  const Vec3& x) {
    const Air& own = field[cell.index];
    LocalAir air{own, {}, 0};
    const Vec3 offset = x - cell.centre;
    Vec<3, int> sides{};
    Vec3 weights{};
    for (int axis = 0; axis < dimension; ++axis) {
        const double low = dot(cell.scaled_normal[2 * axis], offset);
        const double high = dot(cell.scaled_normal[2 * axis + 1], offset);
        const int side = sides[axis] = 2 * axis + (high > low ? 1 : 0);
        const Air& other = field[cell.neighbour[side]];
        const Vec3 slope = double{cell.weight[side]} * cell.scaled_normal[side];
        weights[axis] = within(cell.weight[side] * at_least(low, high), 0, 1);
        air.add(weights[axis], other, own);
        air.rms_gradient += (other.rms - own.rms) * slope;
        air.strain = at_least(air.strain, std::abs(dot(slope, other.u - own.u)));
    }
    for (int axis = 0; axis < dimension && cell.closed != 0; ++axis) {
        if ((cell.closed >> sides[axis] & 1) == 0) continue;
        const Vec3& n = cell.scaled_normal[sides[axis]];
        const Vec3 on_side = air.u + (1 - weights[axis]) * (field[cell.neighbour[sides[axis]]].u - own.u);
        air.u -= (weights[axis] * dot(on_side, n) / (dot(n, n) + tiny)) * n;
    }
    air.rms = at_least(air.rms, 0);
    air.time_scale = at_least(air.time_scale, 1e-3 * own.time_scale + tiny);
    return air;
}

}  // namespace vane
