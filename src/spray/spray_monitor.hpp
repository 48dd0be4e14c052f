#pragma once

#include "run/monitor.hpp"

namespace vane {

/// Tracks the droplets of an unsteady flow, and those that act back on a steady one. In any other run it only
/// checks the nozzles, and sets aside the summary of an earlier spray.
std::unique_ptr<Monitor> make_spray_monitor(const Case& input, const Setup& setup, Log& log);

}  // namespace vane
