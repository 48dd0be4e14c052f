#pragma once

#include <vector>

#include "grid/coupling.hpp"

namespace vane {

/// A connection, listed from one side only, with the anisotropy across it.
struct WeightedInterface {
    Connection connection;
    double anisotropy = 0;

    bool is_strong() const { return anisotropy >= strong_anisotropy; }
};

std::vector<WeightedInterface> weigh_connections(const Grid& grid, CouplingSampler& sampler);

/// The unit of partitioning: boxes of blocks, glued along strongly coupled interfaces into one box with its
/// own indices. The two halves of a C-grid's wake form a stack, so a cut crosses both at the same station.
/// Most stacks are a single block.
struct Stack {
    struct Member {
        int block = 0;
        Box box;  ///< in the stack's indices
        IndexMap to_block;
    };

    /// Where the stack touches another stack, or itself.
    struct Contact {
        Box cells;
        int other = 0;
        IndexMap to_other;  ///< takes each of the cells to the one that it touches
        double anisotropy = 0;
    };

    Box box;
    std::vector<Member> members;
    std::vector<Contact> contacts;
};

/// Cuts the blocks where strong interfaces end, and glues the pieces that share a whole face across a strong
/// interface. Cuts fall only on multiples of `alignment`, and leave no piece thinner than twice that.
std::vector<Stack> build_stacks(const Grid& grid, const std::vector<WeightedInterface>& interfaces,
                                int alignment, CouplingSampler& sampler);

}  // namespace vane
