#pragma once

#include <string>

namespace vane::input {

/// TOML text with what Fortran and spreadsheets write, 1.5D-3 and TRUE, in TOML's own spelling. Strings,
/// comments and keys stay as they are, and so does every line and column.
std::string respelled_as_toml(std::string text);

/// What is likely to be wrong with a line that is not valid TOML; it may be empty.
std::string advice_on_line(const std::string& text, int line);

}  // namespace vane::input
