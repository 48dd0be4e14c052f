#pragma once

#include "kernels/exec/device.hpp"

namespace vane::checked {

/// Counts of the launches, waits and transfers that a GPU would have made so far. A test may reset them.
struct Tally {
    Index launches = 0;
    Index synchronisations = 0;
    Index bytes_to_host = 0;
    Index bytes_to_device = 0;
    /// Launches queued between a mark and the wait for it, which a GPU would overlap with the host's work.
    Index launches_past_marks = 0;
};

Tally& tally();

}  // namespace vane::checked
