// Runs a launch. Its threads take turns, and those that must meet in a warp or a block each have a stack.
#pragma once

#include <vector_types.h>

#include <string>

#include "kernel.h"

namespace ptxrun {

/// If a profile is wanted, returns the launch's counts as members of a JSON object.
std::string run(const Kernel& kernel, const char* name, dim3 grid, dim3 block, u64 dynamic_shared,
                u8* parameters);

}  // namespace ptxrun
