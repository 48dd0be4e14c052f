// What a launch over lines covers. Each value on a line depends on the one before, so parallel work comes
// from taking a bundle of lines side by side, and from fetching what their steps need ahead of the steps.
//
// The kernel gets a Crew, which each back end defines:
//
//   crew.at_start(value), crew.at_end(value)   value(spot) for each line, at the spot beyond that end
//   crew.forward(carried, fetch)               carries such values along the lines
//   crew.backward(carried, fetch)
//
// fetch(spot) reads what a step needs and returns it as step(carried, stores), which gives the next value,
// and stores its results only if told to. A GPU fetches for many spots at once and calls step more than once.
#pragma once

#include <algorithm>
#include <span>

#include "kernels/exec/region.hpp"

namespace vane {

/// A place on one line of a bundle.
struct PixelPoint {
    Index step;  ///< among those of all bundles; the same for all lanes
    int lane;
    Index slot;  ///< among the spots of all bundles
};

/// Lines of one length. Beyond either end they have one more step, which has no slots.
struct Bundle {
    Index first_step;
    Index first_slot;
    int length;
    int width;

    VANE_FUNCTION PixelPoint spot(int n, int lane) const {
        return {first_step + n, lane, first_slot + Index{n} * width + lane};
    }
};

/// Bundles in turns. The lines of one turn run in any order or at once, after those of the turn before.
struct Turns {
    View<const Bundle> bundles;
    View<const int> starts;  ///< of each turn in `bundles`, and the end
    std::span<const int> host_starts;
    Index slots = 0;

    int count() const { return static_cast<int>(host_starts.size()) - 1; }
    int bundles_in(int turn) const { return host_starts[turn + 1] - host_starts[turn]; }
    /// Whether a GPU does better to take all turns in one launch of one block of threads.
    bool is_small() const { return slots <= 2048; }
};

constexpr int widest_bundle = 64;

/// How many lines to put in a bundle, out of so many in its turn. `adjacent` ones lie side by side in memory.
inline int bundle_width(Index lines, bool adjacent) {
    // A wide bundle reads memory in order, but a CPU's threads need several each.
    if (device::is_host())
        return adjacent ? static_cast<int>(std::clamp<Index>(lines / 4, 4, widest_bundle)) : 4;
    // A bundle takes a warp. Eight lanes fill a sector of memory, but fewer leave more warps to fill the GPU.
    constexpr Index busy_threads = 20480;
    return adjacent ? static_cast<int>(std::clamp<Index>(lines * warp_size / busy_threads, 2, 8)) : 2;
}

}  // namespace vane
