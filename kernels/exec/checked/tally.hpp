#pragma once

#include "kernels/exec/device.hpp"

namespace vane::checked {

/// What the work so far would have asked of a GPU. A test may reset it.
struct Tally {
    Index launches = 0;
    Index synchronisations = 0;
    Index bytes_to_host = 0;
    Index bytes_to_device = 0;
    /// The launches that were queued while the host waited for a mark, and so would have run meanwhile.
    Index launches_past_marks = 0;
};

Tally& tally();

}  // namespace vane::checked
