#pragma once

#include <span>
#include <string>
#include <string_view>

namespace vane {

std::string lowercase(std::string_view text);
std::string_view trim(std::string_view text);

std::string base64(std::string_view bytes);

/// NaN unless the text is all one number.
double number_or_nan(std::string_view text);

/// The candidate that takes the fewest edits to reach from `word`, for "did you mean". Empty without
/// candidates.
std::string nearest(std::string_view word, std::span<const std::string> candidates);

}  // namespace vane
