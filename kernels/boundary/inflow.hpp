// Unsteady inflow, and synthetic turbulence from random Fourier modes (Kraichnan, Phys. Fluids 13, 1970).
#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// A Fourier mode of the velocity:  amplitude cos(number . x + phase).
struct Wave {
    Vec3 number;
    Vec3 amplitude;
    double phase;

    VANE_FUNCTION Vec3 at(const Vec3& x) const { return std::cos(dot(number, x) + phase) * amplitude; }
};

/// Three modes of one wavenumber whose amplitudes are orthonormal, so that together they are exactly
/// isotropic.
struct WaveShell {
    double wavenumber;
    Vec<3, Wave> waves;
};

struct SyntheticInflowFace {
    Index face;
    Vec3 mean;
    Mat3 root;  ///< the Cholesky factor of the Reynolds stress tensor
    double length_scale;
};

template <int D>
struct InflowKernels {
    /// Prescribes the state on `faces` from the first D + 2 components of `values`. The other components are
    /// the inflow values of the transported scalars, and go to `scalars`.
    static void impose(const Flow<D>& flow, View<const Index> faces, In values, Out scalars);

    /// Prescribes each face's mean velocity plus frozen synthetic turbulence, convected by the distance
    /// `drift`. The shells' wavenumbers grow by a constant ratio. Returns the faces' area, and the net
    /// outward volume flow of the fluctuations.
    static Vec<2> stir(const Flow<D>& flow, View<const SyntheticInflowFace> faces,
                       View<const WaveShell> shells, const Vec3& drift);
    /// Adds a uniform inward normal velocity to the prescribed one.
    static void speed_inwards(const Flow<D>& flow, View<const SyntheticInflowFace> faces, double speed);

    /// Adds waves to a velocity in all cells.
    static void add_waves(const Geometry<D>& grid, const Vec<8, Wave>& waves,
                          const Vec<D, View<double>>& velocity);
};

}  // namespace vane
