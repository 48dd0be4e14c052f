#pragma once

#include <optional>

#include "case/case.hpp"
#include "case/likeness.hpp"
#include "vane/vane.hpp"

// settings.json, which a run writes as it starts.
namespace vane {

std::filesystem::path record_in(const std::filesystem::path& folder);
void write_record(const std::filesystem::path& folder, const Case& input);

/// Of the run that was begun in a folder. It is `other` too if a file that the settings name has changed.
Likeness likeness_of_run(const std::filesystem::path& folder, const Case& input);

/// Of a run that is the same, if it has come to an end. To be stopped is none.
std::optional<Result> result_if_alike(const std::filesystem::path& folder, const Case& input);

}  // namespace vane
