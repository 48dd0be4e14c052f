#pragma once

#include "case/input/boundary_options.hpp"
#include "kernels/boundary/inflow.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// Random waves with given stresses and length scales, which drift in through an inlet with its mean flow.
/// They depend on the time alone, so a checkpoint need not hold them. All ranks make each call together.
template <int D>
class SyntheticInflow {
public:
    /// `flow` must outlive it. Rejects stresses that no turbulence can have.
    SyntheticInflow(const Domain& domain, const BoundaryInput& input, const Flow<D>& flow);

    void impose(double time);

private:
    Communicator world_;
    const Flow<D>& flow_;
    Buffer<StirredFace> faces_;
    Buffer<WaveShell> shells_;
    Vec3 drift_velocity_{};
};

}  // namespace vane
