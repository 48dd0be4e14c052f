#pragma once

#include <optional>

#include "case/case.hpp"
#include "vane/vane.hpp"

// settings.json, which a run writes as it starts.
namespace vane {

std::filesystem::path record_in(const std::filesystem::path& folder);
void write_record(const std::filesystem::path& folder, const Case& input);

/// Whether the run in a folder was begun with these settings, and no file that they name has changed since.
bool was_begun_alike(const std::filesystem::path& folder, const Case& input);

/// Of such a run, if it has come to an end. To be stopped is none.
std::optional<Result> result_if_alike(const std::filesystem::path& folder, const Case& input);

}  // namespace vane
