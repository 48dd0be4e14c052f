#pragma once

#include <string>
#include <string_view>

namespace vane {

/// As XML, HTML and Markdown take it: any of `special` becomes a character reference, and a control
/// character a space.
std::string escaped(std::string_view text, std::string_view special = "<>&\"'");

}  // namespace vane
