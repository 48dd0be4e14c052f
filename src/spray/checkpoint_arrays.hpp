#pragma once

#include <map>
#include <string>

#include "spray/cloud.hpp"

namespace vane {

/// Arrays of numbers by name, as a checkpoint holds them. docs/guides/spray.md has their format.
using StoredArrays = std::map<std::string, std::vector<double>>;

/// What sets a spray apart, so that no other one is resumed from its droplets.
StoredArrays fingerprint_of(const SpraySettings& settings);
/// A mark that is not stored does not count, since earlier files lack some.
bool matches_fingerprint(const StoredArrays& stored, const StoredArrays& fingerprint);

StoredArrays to_arrays(const CloudState& state);
CloudState from_arrays(const StoredArrays& arrays);

}  // namespace vane
