#pragma once

#include <span>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// A vertex of a connection, as each side has it.
struct VertexPair {
    Vec3 from;
    Vec3 to;
};

/// The largest distance between a `from` and where the motion takes its `to`.
double largest_gap(std::span<const VertexPair> pairs, const Motion& motion);

/// A periodic motion as CGNS records it: turns about x, y and z through a centre, in that order, then a
/// translation. Files keep it in single precision, and writers differ in its direction and signs.
struct PeriodicRecord {
    Vec3 centre{};
    Vec3 angles{};
    Vec3 translation{};

    static PeriodicRecord of(const Motion& motion);
    Motion motion() const;

    /// The reading of this record that best carries `to` onto `from`, with the digits that rounding lost.
    Motion settle(std::span<const VertexPair> pairs) const;
};

}  // namespace vane
