#pragma once

#include "run/monitor.hpp"

namespace vane {

// The monitors of an unsteady run.

/// Each measure's history, with its spectrum and the statistic that the case asks for.
std::unique_ptr<Monitor> make_time_series_monitor(const Case& input, const Setup& setup, Log& log);
/// [recording.NAME]
std::unique_ptr<Monitor> make_recording_monitor(const Case& input, const Setup& setup, Log& log);
/// [animation.NAME]
std::unique_ptr<Monitor> make_animation_monitor(const Case& input, const Setup& setup, Log& log);

}  // namespace vane
