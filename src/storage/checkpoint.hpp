#pragma once

#include <filesystem>

#include "measure/series.hpp"
#include "solver/convergence.hpp"
#include "storage/checkpoint_files.hpp"

// The format is described in docs/reference/output.md. All ranks call these together.
namespace vane {

/// Arrays of numbers by name, as one group of a checkpoint holds them.
using StoredArrays = std::map<std::string, std::vector<double>>;

/// The group that holds a steady run's record of its progress.
inline constexpr const char* stall_group = "stall";

/// A run's progress, as a checkpoint stores it.
struct RunState {
    int iteration = 0;  ///< 0 until the first step on the case's own grid
    double seconds = 0;
    Convergence convergence;
    TimeSeries series;
    std::map<std::string, StoredArrays> groups;  ///< what features store, by the key of their FeatureSection
};

void write_checkpoint(const CheckpointFiles& files, Solver& solver, const ReferenceSettings& reference,
                      const RunState& state);

/// Loads the stored flow into `solver`. Rejects a checkpoint from another grid or model, or if no file is
/// intact.
RunState read_checkpoint(const CheckpointFiles& files, Solver& solver, const ReferenceSettings& reference,
                         Log& log);

// A checkpoint that holds one feature's group and no flow. Only the root writes it.
void write_group_checkpoint(const CheckpointFiles& files, const std::string& group,
                            const StoredArrays& arrays);
StoredArrays read_group_checkpoint(const CheckpointFiles& files, const std::string& group,
                                   const Communicator& world, Log& log);

}  // namespace vane
