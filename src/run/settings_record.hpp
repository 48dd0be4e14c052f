#pragma once

#include <optional>

#include "case/case.hpp"
#include "case/restart_compatibility.hpp"
#include "vane/vane.hpp"

// settings.json, which a run writes as it starts.
namespace vane {

std::filesystem::path settings_record_path(const std::filesystem::path& folder);
void write_settings_record(const std::filesystem::path& folder, const Case& input);

/// Of the run that was begun in a folder. It is `other` too if a file that the settings name has changed.
RestartCompatibility compatibility_with_run(const std::filesystem::path& folder, const Case& input);

/// Of a run that is the same, if it has come to an end. To be stopped is none.
std::optional<Result> result_if_identical(const std::filesystem::path& folder, const Case& input);

}  // namespace vane
