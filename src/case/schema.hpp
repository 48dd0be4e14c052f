#pragma once

#include <string>
#include <vector>

// The table of options, for other programs.
namespace vane {

/// A JSON Schema (draft 7) of a case file. It allows all that Vane does in lower case, and more: what one
/// table asks of another is left to `vane check`.
std::string case_schema();

/// The dotted keys that have no name of the user's in them.
std::vector<std::string> fixed_case_keys();

}  // namespace vane
