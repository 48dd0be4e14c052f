#pragma once

#include <optional>

#include "case/case.hpp"
#include "case/restart_compatibility.hpp"
#include "vane/vane.hpp"

// settings.json, which a run writes as it starts.
namespace vane {

std::filesystem::path settings_record_path(const std::filesystem::path& folder);
void write_settings_record(const std::filesystem::path& folder, const Case& input);

/// Compares a case with the run started in `folder`. A change in an input file also makes it `incompatible`.
RestartCompatibility compatibility_with_run(const std::filesystem::path& folder, const Case& input);

/// The result in the folder's summary. Empty if there is no summary, or if the run was stopped.
std::optional<Result> final_result(const std::filesystem::path& folder);

/// The final result of the run in `folder`, if that run's settings and input files are identical to the
/// case's.
std::optional<Result> result_if_identical(const std::filesystem::path& folder, const Case& input);

}  // namespace vane
