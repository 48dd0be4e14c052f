#pragma once

#include "case/case.hpp"
#include "vane/vane.hpp"

// All ranks call these together.
namespace vane {

void require_run_to_resume(const std::filesystem::path& folder);

/// Runs the stages that have not ended with their present settings, and then the case. If a stage stops or
/// diverges, the result is that one's.
Result run_case(const Case& input, const RunOptions& options);

/// The same, but it keeps a run in that folder that has ended with these settings, and resumes one that was
/// stopped, or that is to go further.
Result run_unless_done(const Case& input, const RunOptions& options);
/// Empty unless such a run has ended, well or not.
std::optional<Result> result_of_ended_run(const Case& input, const std::filesystem::path& folder);
/// Makes the next such run start afresh.
void forget_run(const std::filesystem::path& folder);

/// The case, given what its stages have left in its output folder.
Case with_stage_results(const Case& input, const std::filesystem::path& folder);

}  // namespace vane
