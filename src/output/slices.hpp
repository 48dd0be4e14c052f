#pragma once

#include <filesystem>

#include "measure/sections.hpp"
#include "measure/slice.hpp"

namespace vane {

/// slices/NAME.csv and .png for each. All ranks call it together.
void write_slices(const std::filesystem::path& folder, const Communicator& world,
                  std::span<const Slice> slices, const SolutionFields& fields);

/// sections.csv and .png.
void write_sections(const std::filesystem::path& folder, const DuctReport& report);

}  // namespace vane
