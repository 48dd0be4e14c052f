#pragma once

#include <filesystem>

#include "measure/sections.hpp"

namespace vane {

/// sections.csv and .png.
void write_sections(const std::filesystem::path& folder, const DuctReport& report);

}  // namespace vane
