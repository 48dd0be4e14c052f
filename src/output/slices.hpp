#pragma once

#include <filesystem>

#include "measure/slice.hpp"

namespace vane {

/// slices/NAME.csv and .png for each. All ranks call it together.
void write_slices(const std::filesystem::path& folder, const Communicator& world,
                  std::span<const Slice> slices, const SolutionFields& fields);

}  // namespace vane
