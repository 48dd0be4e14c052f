#pragma once

#include "kernels/flux/anisotropy.hpp"
#include "kernels/geometry/wall_distance.hpp"
#include "kernels/turbulence/point.hpp"

namespace vane {

/// The wall faces of all ranks, and what a survey has found of each.
struct WallColumns {
    View<const NearestWall> nearest;  ///< for each row
    View<const Index> starts;         ///< for each face and one more, where its cells begin
    View<const Cell> cells;           ///< those of this rank that stand over a face
    View<const double> per_length;    ///< u_tau/nu
    View<const double> largest;       ///< profile_size for each face
};

/// What a model's kernels work on.
template <int D>
struct Turbulence {
    Carrier<D> carrier;
    In wall_distance;  ///< also in ghosts
    In inflow;         ///< for each boundary face, the values that come in there
    Out value;
    bool wall_functions;
    double heat_capacity;
    double prandtl;
    double turbulent_prandtl;      ///< 0 for Kays and Crawford's
    double generalised_heat_flux;  ///< 1 or 0

    // What the model's survey needs of these.
    View<const double> strain_slope;
    WallColumns walls;

    /// Without its surroundings or gradients. A copy of the whole frame would not vectorise.
    template <int N>
    VANE_FUNCTION Point<N, D> point(Index i) const {
        return {.rho = carrier.density(i),
                .mu = carrier.viscosity(i),
                .y = wall_distance(0, i),
                .velocity_gradient = carrier.gradient.template load_rows<D, D>(i),
                .hoop = D == 2 ? carrier.velocity(i)[1] * carrier.grid.curvature(carrier.grid.centre(i)) : 0,
                .value = value.load<N>(i),
                .gradient = {},
                .velocity = carrier.velocity(i),
                .frame = {carrier.frame[0], carrier.frame[1], carrier.frame[2]}};
    }
};

/// How turbulence mixes the mean flow.
template <int D>
struct Mixing {
    Out eddy;  ///< viscosity and conductivity
    AnisotropyView<D, double> anisotropy;
};

/// A model, turned into kernels. A pair is two scalars that are solved together, or a last one alone.
template <int D>
class Closure {
public:
    virtual ~Closure() = default;

    /// Sets the values on boundary faces, and for each pair in turn their derivatives by the cell's.
    virtual void boundary_values(const Turbulence<D>& turbulence, Out follows) const = 0;
    /// In cells and on boundary faces.
    virtual void find_mixing(const Turbulence<D>& turbulence, const Mixing<D>& mixing) const = 0;
    /// Sets the `diffusion` and `source` of a pair's Transport, the first also on boundary faces.
    virtual void coefficients(const Turbulence<D>& turbulence, int pair, Out diffusion, Out source) const = 0;
    /// A hybrid model's outputs, in cells.
    virtual void report(const Turbulence<D>& turbulence, Out outputs) const = 0;
    /// For a survey of profiles: the maxima over this rank's cells.
    virtual void survey_profiles(const Turbulence<D>& turbulence, View<double> largest) const = 0;
};

}  // namespace vane
