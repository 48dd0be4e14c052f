#pragma once

#include "case/case.hpp"
#include "vane/vane.hpp"

// All ranks call these together.
namespace vane {

void require_run_to_resume(const std::filesystem::path& folder);

/// Runs the stages that have not ended with their present settings, and then the case. If a stage stops or
/// diverges, returns that stage's status.
Result run_case(const Case& input, const RunOptions& options);

/// As run_case, but skips a run that has ended with the same settings, and resumes one that was stopped or
/// has been extended.
Result run_unless_done(const Case& input, const RunOptions& options);
/// The result of a run in `folder` with the same settings. Empty unless that run has ended, successfully or
/// not.
std::optional<Result> result_of_ended_run(const Case& input, const std::filesystem::path& folder);
/// Makes the next run_unless_done in `folder` start afresh.
void forget_run(const std::filesystem::path& folder);

/// Reloads the case with the results of its stages from `folder`.
Case with_stage_results(const Case& input, const std::filesystem::path& folder);

}  // namespace vane
