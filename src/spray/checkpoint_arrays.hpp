#pragma once

#include <map>
#include <string>

#include "spray/cloud.hpp"
#include "storage/checkpoint.hpp"

namespace vane {

// A spray in a checkpoint. docs/guides/spray.md gives the format.

inline constexpr const char* spray_group = "spray";

/// The settings that identify a spray, so that a different spray cannot resume from its droplets.
StoredArrays fingerprint_of(const SpraySettings& settings);
/// An array that is missing from `stored` is ignored, since older checkpoints lack some.
bool matches_fingerprint(const StoredArrays& stored, const StoredArrays& fingerprint);

StoredArrays to_arrays(const CloudState& state);
CloudState from_arrays(const StoredArrays& arrays);

}  // namespace vane
