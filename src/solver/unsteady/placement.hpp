#pragma once

#include "case/recording.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// For each of this rank's faces of an inlet, the weights that average a recording, placed at the inlet's
/// positions, over the face. They add up to the fraction of the face that is covered. All ranks call it
/// together.
///
/// Rejects a recording that is not parallel to the faces, that misses them, or that overlaps itself.
std::vector<InterpolationStencil> place_recording(const RecordingIndex& recording, const Domain& domain,
                                                  const Plane& plane, const BoundaryInput& input);

}  // namespace vane
