#pragma once

#include <string>
#include <vector>

// The case options in machine-readable form.
namespace vane {

/// A JSON Schema (draft 7) of a case file. It accepts every valid case written in lower case, and some
/// invalid ones: rules between tables are left to `vane check`.
std::string case_schema();

/// The dotted keys that contain no user-chosen name.
std::vector<std::string> fixed_case_keys();

}  // namespace vane
