#pragma once

#include <filesystem>

#include "parallel/log.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Gives each developed inlet its profile: the root solves a periodic duct of the inlet's section, and writes
/// the flow to inflow/NAME.csv in `folder`. With an empty `folder` it only checks the set-up. All ranks call
/// it together.
Problem with_developed_inflows(Problem problem, const Communicator& world, const Mesh& mesh,
                               const std::filesystem::path& folder, Log& log);

}  // namespace vane
