#pragma once

#include "case/input/options.hpp"

namespace vane::input {

/// Adds each [boundary.NAME] to a case whose fluid, reference and solver are known. Returns their names.
Words read_boundaries(Value& group, Case& setup);

}  // namespace vane::input
