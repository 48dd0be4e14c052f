#pragma once

#include <filesystem>

#include "spray/collection.hpp"

namespace vane {

/// NAME.csv with a row for each droplet, and in the folder NAME the bins, the transfer map and their
/// pictures. `stem` is the path up to NAME.
void write_collection(const std::filesystem::path& stem, const SpraySettings& settings,
                      const Collection& collection);

/// A row for each droplet.
std::string droplet_table(std::span<const Crossing> droplets);

}  // namespace vane
