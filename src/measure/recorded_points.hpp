#pragma once

#include "case/recording.hpp"
#include "measure/line_probe.hpp"
#include "solver/solver.hpp"

namespace vane {

/// The points and fields that a recording samples. Construction is collective.
struct RecordedPoints {
    /// Rejects corners that do not span a rectangle, or in 2D a line, and those that miss the grid.
    RecordedPoints(Solver& solver, const Plane& plane, const RecordingSettings& settings);

    LineProbe probe;
    RecordingIndex index;  ///< without times
};

}  // namespace vane
