#pragma once

#include <span>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// The positions of one vertex on the two sides of a connection.
struct VertexPair {
    Vec3 from;
    Vec3 to;
};

/// The largest |from - motion(to)| over the pairs.
double largest_gap(std::span<const VertexPair> pairs, const Motion& motion);

/// A periodic motion as CGNS records it: rotations about x, y and z through a centre, in that order, then a
/// translation. Files store it in single precision, and writers differ in its direction and signs.
struct PeriodicRecord {
    Vec3 centre{};
    Vec3 angles{};
    Vec3 translation{};

    static PeriodicRecord of(const Motion& motion);
    Motion motion() const;

    /// The interpretation of this record (direction, signs, angle unit) that best maps `to` onto `from`,
    /// refined against the coordinates to recover the digits lost to rounding.
    Motion best_fit(std::span<const VertexPair> pairs) const;
};

}  // namespace vane
