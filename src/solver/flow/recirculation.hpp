#pragma once

#include "kernels/flux/flow.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Recycles the flow in the cells at an outlet to an inlet (Ryon 2008, 2.2.5), so that a duct of any length
/// becomes fully developed.
template <int D>
class Recirculation {
public:
    /// Rejects an outlet whose faces are not a translation of the inlet's.
    Recirculation(const Domain& domain, const Problem& problem, int inlet);

    /// Scales the velocity to the inlet's bulk value. It overwrites the state's ghost cells, which the caller
    /// must then refill.
    void feed_velocity(const Flow<D>& flow);
    /// `inflow` has values for each boundary face.
    void feed_scalars(Out values, Out inflow);

private:
    Communicator world_;
    double bulk_velocity_;
    Halo<double> to_ghosts_;
    Buffer<Index> faces_;
    Buffer<Index> ghosts_;
};

}  // namespace vane
