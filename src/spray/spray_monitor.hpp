#pragma once

#include "run/monitor.hpp"

namespace vane {

/// Tracks droplets in an unsteady flow, and in a steady flow with two-way coupling. In any other run it only
/// checks the nozzles, and sets aside the summary of an earlier spray.
std::unique_ptr<Monitor> make_spray_monitor(const Case& input, const Setup& setup, Log& log);

}  // namespace vane
