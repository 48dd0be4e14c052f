#pragma once

#include "case/case.hpp"
#include "vane/vane.hpp"

namespace vane {

/// Solves a case and writes all its output. All ranks call it together.
Result run_case(const Case& input, const RunOptions& options);

/// From now on SIGINT, SIGTERM and SIGUSR1 make a run stop after its present iteration.
void stop_runs_on_signals();

/// Whether a measure lies within what the case expects of it.
bool meets(const Expectation& expect, double value);

}  // namespace vane
