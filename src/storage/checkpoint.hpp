#pragma once

#include <filesystem>

#include "measure/series.hpp"
#include "storage/checkpoint_files.hpp"
#include "solver/convergence.hpp"
#include "spray/checkpoint_arrays.hpp"

// The format is described in docs/reference/output.md. All ranks call these together.
namespace vane {

/// How far a run has come.
struct RunState {
    int iteration = 0;  ///< 0 until the first step on the case's own grid
    double seconds = 0;
    Convergence convergence;
    TimeSeries series;
    StoredArrays spray;
};

void write_checkpoint(const CheckpointFiles& files, Solver& solver, const Problem& problem,
                      const RunState& state);

/// Puts the stored flow in `solver`. Rejects one from another grid or model, and files that are all damaged.
RunState read_checkpoint(const CheckpointFiles& files, Solver& solver, const Problem& problem, Log& log);

// The checkpoint of a spray through a finished flow. The first is for the root alone.
void write_spray_checkpoint(const CheckpointFiles& files, const StoredArrays& spray);
StoredArrays read_spray_checkpoint(const CheckpointFiles& files, const Communicator& world, Log& log);

}  // namespace vane
