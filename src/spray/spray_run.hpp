#pragma once

#include "case/case.hpp"
#include "vane/vane.hpp"

namespace vane {

/// Tracks a case's droplets through the steady flow in its output folder, and writes the results. All ranks
/// call it together. The status is finished or stopped. With `resumes_if_it_can`, a stopped spray with
/// identical settings is resumed.
Status spray_case(const Case& input, const RunOptions& options, bool resumes_if_it_can = false);

/// Rejects a case that `vane slurm --spray` cannot take.
void require_steady_spray(const Case& input);

}  // namespace vane
