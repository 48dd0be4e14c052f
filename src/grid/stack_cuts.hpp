#pragma once

#include <vector>

#include "grid/stacks.hpp"

namespace vane {

struct CutRules {
    int alignment = 1;  ///< cuts fall on its multiples and leave 2 * alignment cells or more each side
    bool keep_lines_whole = true;  ///< no cut crosses strong coupling where another direction is much weaker
    double intended_imbalance = 0.04;  ///< beyond this, better balance outweighs shorter cuts
};

/// The most parts that a box can be cut into.
std::int64_t most_parts(const Box& box, int alignment);

/// The cost of a partition boundary through this many faces.
inline double cut_cost(std::int64_t faces, double anisotropy) {
    return static_cast<double>(faces) * (1 + anisotropy);
}

/// The members of a stack, clipped to a box.
std::vector<Stack::Member> members_within(const Stack& stack, const Box& box);

/// A cut through a box of a stack, along a plane of vertices.
struct StackCut {
    int axis = 0;
    int position = 0;
    double cost = 0;
};

/// Along each index, the planes that the rules allow just below and above this fraction of the box.
std::vector<StackCut> cuts_near(const Stack& stack, const Box& box, double fraction, const CutRules& rules,
                                CouplingSampler& sampler);

}  // namespace vane
