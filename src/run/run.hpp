#pragma once

#include "case/case.hpp"
#include "vane/vane.hpp"

namespace vane {

/// Solves a case whose stage results are filled in, and writes all its output. All ranks call it together.
Result solve_case(const Case& input, const RunOptions& options);

/// The folder's name for a case.toml, and otherwise the file's stem.
std::string name_of_case(const std::filesystem::path& path);

/// The folder that the user chose, or else results/ beside the case.
std::filesystem::path output_folder(const Case& input, const std::filesystem::path& chosen);

}  // namespace vane
