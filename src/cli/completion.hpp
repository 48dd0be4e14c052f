#pragma once

#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace vane {

/// What the last of these words, which follow `vane`, may become. None means that it is a path.
std::vector<std::string> completions(const CLI::App& program, const std::vector<std::string>& words);

}  // namespace vane
