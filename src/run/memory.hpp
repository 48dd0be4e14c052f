#pragma once

#include <string>

#include "parallel/communicator.hpp"

namespace vane {

/// "1.5 GB".
std::string describe_bytes(double bytes);

/// Rejects a case whose `bytes`, shared evenly among the ranks, are more than a rank's GPU or machine has
/// free.
void require_memory(const Communicator& world, const std::string& subject, double bytes);

}  // namespace vane
