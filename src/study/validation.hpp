#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "parallel/log.hpp"

namespace vane {

struct ValidationRequest {
    std::vector<std::string> names;  ///< of shipped cases, or paths; empty for the quick shipped cases
    std::vector<std::string> overrides;
    std::filesystem::path output;
    std::filesystem::path page;
    bool all = false;
    bool resume = false;
};

/// Runs the cases, compares their measures with the expected values, and returns the number of failures. All
/// ranks call it together.
int run_validation(const ValidationRequest& request, Log& log);

}  // namespace vane
