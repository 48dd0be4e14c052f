// Integrals of a flow over the cells of all ranks.
#pragma once

#include <algorithm>

#include "kernels/source/source.hpp"
#include "kernels/statistics/statistics.hpp"
#include "solver/solver.hpp"

namespace vane {

/// `rise` is the state's change over the last time step, and `step` is that step's size, or 0 if there was
/// none.
template <int D>
Energy energy_of(const Domain& domain, const Flow<D>& flow, In rise, double step) {
    Vec<4> sums = StatisticsKernels<D>::energy_integrals(flow, rise);
    domain.world().sum(sums.at);
    return {sums[1] / sums[0], sums[2] / sums[0], step > 0 ? sums[3] / (sums[0] * step) : 0};
}

/// At the plane x, in the user's axes. NaN if x is the spanwise axis of a 2D grid.
template <int D>
double bulk_gauge_temperature_of(const Domain& domain, const Plane& plane, const Flow<D>& flow, double x) {
    const int axis = plane.solver_axis(0);
    if (axis >= D) return NAN;
    Vec<2> sums = SourceKernels<D>::bulk_sums(flow, axis, x);
    domain.world().sum(sums.at);
    return sums[1] / sums[0];
}

}  // namespace vane
