#pragma once

#include "kernels/turbulence/closure.hpp"

namespace vane {

/// The kernels for non-local inputs that are the same for all models.
template <int D>
struct NonlocalKernels {
    /// Gives boundary faces a wall distance: 0 on a wall, and elsewhere their cell's.
    static void close_distance(const Geometry<D>& grid, View<double> distance);
    /// S in each cell, and on its boundary faces.
    static void strain(const Turbulence<D>& turbulence, View<double> magnitude);
    /// (|grad S|/S)^2 in each cell.
    static void strain_slope(const Geometry<D>& grid, View<const double> magnitude, View<double> squared);
    /// u_tau/nu on this rank's wall faces. `numbers` holds each boundary face's number among all walls, or
    /// -1.
    static void friction(const Carrier<D>& carrier, View<const int> numbers, View<double> u_tau_over_nu);
};

}  // namespace vane
