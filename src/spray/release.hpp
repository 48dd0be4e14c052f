#pragma once

#include "kernels/spray/droplet.hpp"
#include "solver/containing_cells.hpp"
#include "solver/mesh.hpp"
#include "spray/settings.hpp"

namespace vane {

/// The cell round the middle of each nozzle's droplets. Rejects a nozzle outside the grid. All ranks call it.
std::vector<ContainingCell> locate_nozzles(const Domain& domain, const Plane& plane, bool axisymmetric,
                                           std::span<const Nozzle> nozzles);

/// The water per area and time that sheets and discs release; 0 unless all nozzles are such, and all places
/// agree on it. `depth` is that of a 2D grid, which a line stands for.
double released_flux(std::span<const Nozzle> nozzles, double depth);

/// Makes one nozzle's droplets. All stand for the same volume, and they fill its sizes and its shape evenly,
/// in an order that mixes both.
class Release {
public:
    /// `index` is the nozzle's among the case's. The nozzle must outlive this.
    Release(const Nozzle& nozzle, int index, int seed, const Plane& plane, bool axisymmetric);

    /// It stands at the middle, and its first leg takes it to where it starts.
    Droplet droplet(int number, double time, int row) const;

private:
    struct Start {
        Vec3 offset;  ///< from the middle
        std::optional<Vec3> velocity;
    };
    /// Both shares run from 0 to 1.
    Start start_at(double outwards, double around) const;

    const Nozzle& nozzle_;
    int index_;
    Plane plane_;
    bool axisymmetric_;
    Vec<4> shifts_;
    std::array<std::int64_t, 2> strides_;
    std::vector<std::array<double, 2>>
        rings_;  ///< of a profile: the water within each radius, and that radius
};

}  // namespace vane
