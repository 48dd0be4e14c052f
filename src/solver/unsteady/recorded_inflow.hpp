#pragma once

#include "case/recording.hpp"
#include "kernels/boundary/inflow.hpp"
#include "solver/boundary_input.hpp"
#include "solver/turbulence/conversion.hpp"

namespace vane {

/// Replays a recording on an inlet in a loop (Clark 2012, 7.2). The position in the recording depends only on
/// the time, and only nearby frames are kept in memory. All ranks make each call together.
template <int D>
class RecordedInflow {
public:
    /// `flow` and `scalars` (the turbulence inflow values) must outlive this object. Rejects a recording that
    /// is damaged or does not fit.
    RecordedInflow(const Domain& domain, const Plane& plane, const Problem& problem,
                   const BoundaryInput& input, const Flow<D>& flow, Out scalars);

    void impose(double time);

private:
    void check_frames() const;
    void keep_own_values();
    /// The values at the recording's points, interpolated linearly in time between frames.
    Columns recorded_at(double time);

    Communicator world_;
    Problem problem_;
    BoundarySettings settings_;
    const Flow<D>& flow_;
    Out scalars_;
    std::unique_ptr<Recording> recording_;
    std::vector<std::string> names_;  ///< of the state's components, then of the scalars
    Buffer<Index> faces_;
    // For each of those faces.
    std::vector<InterpolationStencil> stencils_;
    std::vector<std::vector<double>> own_values_;  ///< for each name

    int first_frame_ = 0;
    int frame_count_ = 0;
    Columns frames_;
};

}  // namespace vane
