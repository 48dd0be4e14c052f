#pragma once

#include <filesystem>
#include <string>
#include <vector>

// Each string here is a Case::resolved.
namespace vane {

/// `extended` asks only for more iterations, a later end or a smaller tolerance.
enum class RestartCompatibility { incompatible, extended, identical };

/// Words and expected values change no result, and do not count. Stages count by what is taken from them.
RestartCompatibility restart_compatibility(const std::string& earlier, const std::string& now);

/// On which a result with these settings depends.
std::vector<std::filesystem::path> files_named_in(const std::string& settings);

}  // namespace vane
