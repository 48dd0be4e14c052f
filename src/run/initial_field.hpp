#pragma once

#include "run/setup.hpp"

namespace vane {

/// Gives the solver the case's initial field. All ranks call it together.
void set_initial_field(const Case& input, const Setup& setup, Log& log);

}  // namespace vane
