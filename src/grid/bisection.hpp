#pragma once

#include <optional>
#include <vector>

#include "grid/partition.hpp"
#include "grid/stack_cuts.hpp"

namespace vane {

/// Distributes the stacks over the ranks by recursive bisection. The parts are sorted by rank. Empty if the
/// rules leave a rank without cells.
std::optional<std::vector<Part>> bisect_stacks(const std::vector<Stack>& stacks, int ranks,
                                               const CutRules& rules, CouplingSampler& sampler);

}  // namespace vane
