#pragma once

#include <map>
#include <string>

#include "spray/cloud.hpp"
#include "storage/checkpoint.hpp"

namespace vane {

// A spray in a checkpoint. docs/guides/spray.md gives the format.

inline constexpr const char* spray_group = "spray";

/// What sets a spray apart, so that no other one is resumed from its droplets.
StoredArrays fingerprint_of(const SpraySettings& settings);
/// A mark that is not stored does not count, since earlier files lack some.
bool matches_fingerprint(const StoredArrays& stored, const StoredArrays& fingerprint);

StoredArrays to_arrays(const CloudState& state);
CloudState from_arrays(const StoredArrays& arrays);

}  // namespace vane
