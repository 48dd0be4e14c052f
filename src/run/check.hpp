#pragma once

#include "case/case.hpp"
#include "parallel/log.hpp"

namespace vane {

/// Sets a case and its stages up without solving them, and describes them. All ranks call it together.
void check_case(Case input, Log& log);

}  // namespace vane
