#pragma once

#include "run/monitor.hpp"

namespace vane {

// The monitors that write the final flow.

/// solution.cgns, the surface tables, the outlet profiles and the reference curves.
std::unique_ptr<Monitor> make_solution_monitor(const Case& input, const Setup& setup, Log& log);
/// [line.NAME]
std::unique_ptr<Monitor> make_line_monitor(const Case& input, const Setup& setup, Log& log);
/// [slice.NAME]
std::unique_ptr<Monitor> make_slice_monitor(const Case& input, const Setup& setup, Log& log);
/// [sections]
std::unique_ptr<Monitor> make_duct_monitor(const Case& input, const Setup& setup, Log& log);

}  // namespace vane
