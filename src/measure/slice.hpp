#pragma once

#include "measure/fields.hpp"
#include "measure/line_probe.hpp"

namespace vane {

/// The sample points of a plane through the grid. Construction is collective.
struct Slice {
    /// Rejects a plane that misses the grid, and a field that the flow does not have.
    Slice(const Domain& domain, const Plane& plane, const SliceSettings& asked, const SolutionFields& fields);

    SliceSettings settings;
    /// The axes of the lattice's `step` and `across`: a picture's horizontal and vertical.
    std::array<int, 2> axes;
    Lattice lattice;
    LineProbe probe;
};

}  // namespace vane
