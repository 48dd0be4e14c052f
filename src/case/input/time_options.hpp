#pragma once

#include "case/input/options.hpp"

// The sections of an unsteady case.
namespace vane::input {

Options time_options(TimeSettings& t);
Options statistics_options(StatisticsSettings& s);
Options animation_options(AnimationSettings& a, const Words& slices);
Options recording_options(RecordingSettings& r);

/// Reads [time], which other sections' defaults depend on.
std::optional<TimeSettings> read_time(Value& table);
/// Reads the other unsteady sections once the rest of the case is known. Without [time], rejects any setting
/// that needs it.
void read_unsteady_sections(FileInput& tables, Case& setup);

}  // namespace vane::input
