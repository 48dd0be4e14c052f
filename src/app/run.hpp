#pragma once

#include "case/case.hpp"
#include "vane/vane.hpp"

namespace vane {

/// Solves a case and writes all its output. All ranks call it together.
Result run_case(const Case& input, const RunOptions& options);

/// The folder that the user chose, or else results/ beside the case.
std::filesystem::path output_folder(const Case& input, const std::filesystem::path& chosen);

/// From now on SIGINT, SIGTERM and SIGUSR1 make a run stop after its present iteration.
void stop_runs_on_signals();

/// Whether a measure lies within what the case expects of it.
bool meets(const Expectation& expect, double value);

}  // namespace vane
