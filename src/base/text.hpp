#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vane {

std::string lowercase(std::string_view text);
std::string_view trim(std::string_view text);

std::string base64(std::string_view bytes);

/// NaN unless the whole text is a single number.
double number_or_nan(std::string_view text);

/// The first match of an ECMAScript regular expression, followed by its groups. Empty without a match.
std::vector<std::string> find_pattern(std::string_view text, const char* pattern);

/// The candidate that takes the fewest edits to reach from `word`, for "did you mean". Empty without
/// candidates.
std::string nearest(std::string_view word, std::span<const std::string> candidates);

}  // namespace vane
