#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// The statistics stored for each cell: the time means of the state, the eddy viscosity and the modelled k;
/// then the upper triangle of the velocity covariances, row by row; then the variance of the pressure.
template <int D>
struct Moments {
    static constexpr int means = D + 4;
    static constexpr int covariances = D * (D + 1) / 2 + 1;
    static constexpr int count = means + covariances;

    /// The products of fluctuations, in the order of the covariances.
    VANE_FUNCTION static Vec<covariances> products(const Vec<means>& departure) {
        Vec<covariances> all;
        int n = 0;
        for (int a = 1; a <= D; ++a) {
            for (int b = a; b <= D; ++b) all[n++] = departure[a] * departure[b];
        }
        all[n] = square(departure[0]);
        return all;
    }
};

template <int D>
struct StatisticsKernels {
    /// Welford's update of the moments. `share` is the sample's fraction of the averaging time so far.
    static void gather(const Flow<D>& flow, View<const double> modelled_k, double share, Out moments);

    /// This rank's volume, and its integrals of the kinetic energy u.u/2, of the enstrophy, and of the loss
    /// of u.u/2 in the last step. `rise` is the state's increment over that step.
    static Vec<4> energy_integrals(const Flow<D>& flow, In rise);
    /// The vorticity's three components, its magnitude, and Q = (W:W - S:S)/2.
    static void find_vortices(const Flow<D>& flow, Out field);
    /// Gives each boundary face the values of its cell.
    static void extend_to_boundary(const Geometry<D>& grid, Out field);
    /// For a field whose first components are laid out as Moments: sets the wall's velocity and zero
    /// turbulence on wall faces.
    static void hold_on_walls(const Flow<D>& flow, Out field);
};

}  // namespace vane
