#pragma once

#include "kernels/boundary/inflow.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// Random Fourier modes with given Reynolds stresses and length scales, convected through an inlet by its
/// mean flow. They depend only on the time, so a checkpoint need not hold them. All ranks make each call
/// together.
template <int D>
class SyntheticInflow {
public:
    /// `flow` must outlive this object. Rejects stresses that are not realisable.
    SyntheticInflow(const Domain& domain, const BoundaryInput& input, const Flow<D>& flow);

    void impose(double time);

private:
    Communicator world_;
    const Flow<D>& flow_;
    Buffer<SyntheticInflowFace> faces_;
    Buffer<WaveShell> shells_;
    Vec3 drift_velocity_{};
};

}  // namespace vane
