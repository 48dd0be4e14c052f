#pragma once

#include <span>
#include <string>
#include <string_view>

namespace vane {

std::string lowercase(std::string_view text);
std::string_view trim(std::string_view text);

/// The candidate that takes the fewest edits to reach from `word`, for "did you mean". Empty without
/// candidates.
std::string nearest(std::string_view word, std::span<const std::string> candidates);

}  // namespace vane
