#pragma once

#include "kernels/spray/droplet.hpp"
#include "solver/containing_cells.hpp"
#include "solver/mesh.hpp"
#include "spray/settings.hpp"

namespace vane {

/// The cell that contains the centre of each nozzle's release region. Rejects a nozzle outside the grid. All
/// ranks call it together.
std::vector<ContainingCell> locate_nozzles(const Domain& domain, const Plane& plane, bool axisymmetric,
                                           std::span<const Nozzle> nozzles);

/// The mass flux that sheets and discs release. It is 0 unless all nozzles are sheets or discs, with the same
/// flux at every position. On a 2D grid, a line stands for a sheet of that grid's `depth`.
double released_flux(std::span<const Nozzle> nozzles, double depth);

/// Generates one nozzle's droplets. Each parcel has the same volume. Sizes and positions are stratified
/// samples, in an order that decorrelates the two.
class Release {
public:
    /// `index` is the nozzle's index in the case. The nozzle must outlive this object.
    Release(const Nozzle& nozzle, int index, int seed, const Plane& plane, bool axisymmetric);

    /// The droplet is placed at the centre of the release region. Its first segment leads to its release
    /// point.
    Droplet droplet(int number, double time, int row) const;

private:
    struct Start {
        Vec3 offset;  ///< from the centre of the release region
        std::optional<Vec3> velocity;
    };
    /// Both coordinates run from 0 to 1.
    Start start_at(double outwards, double around) const;

    const Nozzle& nozzle_;
    int index_;
    Plane plane_;
    bool axisymmetric_;
    Vec<4> shifts_;
    std::array<std::int64_t, 2> strides_;
    std::vector<std::array<double, 2>> rings_;  ///< for a profile: cumulative water flow and radius
};

}  // namespace vane
