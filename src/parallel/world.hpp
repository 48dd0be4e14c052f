#pragma once

#include <functional>

#include "parallel/communicator.hpp"

namespace vane {

/// All ranks. The first call starts MPI, if a launcher started this process.
const Communicator& world();

/// Rejects ranks that MPI has not joined, each of which would solve the whole case.
void require_one_run();
/// Runs `action` on the root. If it throws, all ranks do.
void on_root(const Communicator& world, const std::function<void()>& action);

}  // namespace vane
