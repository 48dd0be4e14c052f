#pragma once

#include "case/input/boundary_options.hpp"
#include "case/recording.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// For each of this rank's faces of an inlet, the mean over it of a recording that is put at the inlet's
/// positions. The weights add up to the share of the face that is covered. All ranks call it together.
///
/// Rejects a recording that is not parallel to the faces, that misses them, or that overlaps itself.
std::vector<Mixture> place_recording(const RecordingIndex& recording, const Domain& domain,
                                     const Plane& plane, const BoundaryInput& input);

}  // namespace vane
