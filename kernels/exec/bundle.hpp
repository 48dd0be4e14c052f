// The range of a launch over grid lines. Each value on a line depends on the one before, so the parallelism
// comes from solving a bundle of lines side by side, and from loading the data of later steps in advance.
//
// The kernel gets a Team, which each back end defines:
//
//   team.at_start(value), team.at_end(value)   value(position) for each line, one step beyond that end
//   team.forward(carried, fetch)               runs a recurrence along the lines, from such values
//   team.backward(carried, fetch)
//
// fetch(position) loads the data of one step and returns a function step(carried, stores). That function
// returns the next carried value, and writes its results only if `stores` is true. A GPU fetches for many
// positions at once and calls step more than once.
#pragma once

#include <algorithm>
#include <span>

#include "kernels/exec/region.hpp"

namespace vane {

/// A position on one line of a bundle. A lane is the line's number within the bundle.
struct LinePosition {
    Index step;  ///< numbered through all bundles; the same for all lanes
    int lane;
    Index slot;  ///< unique to this step and lane, numbered through all bundles
};

/// Lines of equal length. Beyond either end they have one more step, which has no slots.
struct Bundle {
    Index first_step;
    Index first_slot;
    int length;
    int width;

    VANE_FUNCTION LinePosition position(int n, int lane) const {
        return {first_step + n, lane, first_slot + Index{n} * width + lane};
    }
};

/// Bundles grouped by colour. The lines of one colour run in any order or at once, after those of the colour
/// before.
struct LineColours {
    View<const Bundle> bundles;
    View<const int> starts;  ///< where each colour begins in `bundles`, and then the end
    std::span<const int> host_starts;
    Index slots = 0;

    int count() const { return static_cast<int>(host_starts.size()) - 1; }
    int bundles_in(int colour) const { return host_starts[colour + 1] - host_starts[colour]; }
    /// Whether a GPU is faster running all colours in one launch of a single thread block.
    bool is_small() const { return slots <= 2048; }
};

constexpr int widest_bundle = 64;

/// How many lines to put in a bundle, for a colour with `lines` lines. `adjacent` lines lie side by side in
/// memory.
inline int bundle_width(Index lines, bool adjacent) {
    // A wide bundle reads memory in order, but each CPU thread needs several bundles.
    if (device::is_host())
        return adjacent ? static_cast<int>(std::clamp<Index>(lines / 4, 4, widest_bundle)) : 4;
    // A bundle takes a warp. Eight lanes fill a memory sector, but fewer give more warps to occupy the GPU.
    constexpr Index busy_threads = 20480;
    return adjacent ? static_cast<int>(std::clamp<Index>(lines * warp_size / busy_threads, 2, 8)) : 2;
}

}  // namespace vane
