#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace vane {

/// Lengths and speeds are as the user typed them.
struct PivRequest {
    std::vector<std::string> maps;
    std::optional<std::string> length_unit, velocity_unit, end, precision, bias;
    std::vector<std::string> offset, separation;
    bool mirror_x = false;
    bool mirror_y = false;
    double threshold = 2;
    std::filesystem::path against;
};

/// Averages the maps, compares them with a solution if one is named, and writes the results to `folder`.
void analyse_piv(const PivRequest& piv, const std::filesystem::path& folder);

}  // namespace vane
