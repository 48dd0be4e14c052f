#pragma once

#include "kernels/geometry/geometry.hpp"

namespace vane {

/// Interpolates onto the grid whose cells are those of `coarse`, halved each way. It makes no new extremes.
/// `first_child` holds, for each coarse row, the fine cell of lowest index.
template <int D>
void refine(const Geometry<D>& coarse, View<const Cell> first_child, View<const double> from,
            View<double> to);

}  // namespace vane
