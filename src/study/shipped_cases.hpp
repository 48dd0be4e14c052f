#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vane {

std::vector<std::string> shipped_cases();
std::string shipped_title(const std::string& name);

/// Writes a shipped case's files into a folder. Rejects an unknown name and, unless `replace`, an existing
/// file.
void copy_shipped_case(const std::string& name, const std::filesystem::path& folder, bool replace);

}  // namespace vane
