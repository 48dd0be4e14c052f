#pragma once

#include "kernels/flux/fluid.hpp"

#include "kernels/spray/air.hpp"
#include "kernels/spray/choices.hpp"
#include "kernels/spray/droplet.hpp"

namespace vane {

struct Collector {
    int axis;
    double position;
    Vec<2, bool> stops;  ///< whether it stops droplets that cross backwards, and forwards
};

/// The momentum that a unit mass of droplets has given to the air in a cell.
struct Impulse {
    int row;  ///< -1 ends a droplet's list
    Vec3 amount;
};

/// The capacity of a droplet's impulse list. The droplet pauses when the list is full.
constexpr int impulses_per_droplet = 16;

/// The inputs of the tracking kernel, in the solver's axes.
struct Tracking {
    int dimension;
    int rank;
    bool axisymmetric;
    View<const TrackedCell> cells;  ///< by row
    View<const CellExit> exits;
    View<const Motion> motions;
    View<const Air> air;  ///< by index
    View<const Collector> collectors;

    double density;  ///< of the liquid
    Vec3 gravity;
    Vec3 rotation;  ///< of the frame
    Vec3 centre;
    double centrifugal;  ///< 1 or 0
    Dispersion dispersion;
    std::uint32_t seed;
    double max_lifetime;
};

/// Advances each droplet to the time `until`, or to its next event. `impulses` may be empty.
void track(const Tracking& tracking, View<Droplet> droplets, double until, View<Impulse> impulses);

/// The flow's fields, by index. Without dispersion the last three are empty.
struct AirSources {
    Fluid fluid;
    View<const double> gauge_pressure;
    View<const double> gauge_temperature;
    Vec<3, View<const double>> u;  ///< the last is empty in 2D
    View<const double> k;
    View<const double> modelled_k;  ///< the subgrid k of a hybrid model, or else k
    View<const double> scale;       ///< epsilon or omega
    bool scale_is_omega;
};

void find_air(const AirSources& sources, View<Air> air);
/// air = (air + later)/2.
void average_air(View<Air> air, View<const Air> later);

}  // namespace vane
