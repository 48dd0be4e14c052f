#pragma once

#include <optional>
#include <vector>

#include "grid/partition.hpp"
#include "grid/stacks.hpp"

namespace vane {

struct CutRules {
    int alignment = 1;        ///< cuts fall on its multiples, and leave twice as many cells on either side
    bool spare_lines = true;  ///< no cut crosses strong coupling where another direction is much weaker
};

/// The most parts that a box can be cut into.
std::int64_t most_parts(const Box& box, int alignment);

/// Deals the stacks to the ranks by recursive bisection, in order of rank. Empty if the rules leave a rank
/// without cells.
std::optional<std::vector<Part>> bisect_stacks(const std::vector<Stack>& stacks, int ranks,
                                               const CutRules& rules, CouplingSampler& sampler);

}  // namespace vane
