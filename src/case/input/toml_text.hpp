#pragma once

#include <string>

namespace vane::input {

/// Converts Fortran and spreadsheet literals, such as 1.5D-3 and TRUE, to TOML. Strings, comments and keys
/// are unchanged, and so are all line and column numbers.
std::string normalised_toml(std::string text);

/// A hint at the likely mistake in a line that is not valid TOML; may be empty.
std::string syntax_hint(const std::string& text, int line);

}  // namespace vane::input
