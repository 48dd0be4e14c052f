#pragma once

#include <filesystem>
#include <string>
#include <vector>

// Each string here is a Case::resolved.
namespace vane {

/// `extended` differs only by more iterations, a later end time or a smaller tolerance.
enum class RestartCompatibility { incompatible, extended, identical };

/// Ignores titles, citations and expected values, which change no result. A stage matters only through the
/// values and files taken from it.
RestartCompatibility restart_compatibility(const std::string& earlier, const std::string& now);

/// The input files on which a result with these settings depends.
std::vector<std::filesystem::path> files_named_in(const std::string& settings);

}  // namespace vane
