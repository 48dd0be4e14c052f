#pragma once

#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace vane {

/// The shell completions of the last of the `words` after `vane`. An empty list means: complete a path.
std::vector<std::string> completions(const CLI::App& program, const std::vector<std::string>& words);

}  // namespace vane
