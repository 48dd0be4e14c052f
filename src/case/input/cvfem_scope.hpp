#pragma once

#include "case/input/options.hpp"

namespace vane::input {

/// Rejects features that "cvfem" lacks, and features that only "cvfem" has if another method is chosen.
void check_cvfem_scope(const FileInput& tables, const Case& setup);

}  // namespace vane::input
