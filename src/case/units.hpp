#pragma once

#include <string>
#include <string_view>

namespace vane {

/// Seconds, from "2h", "90 min", "1h30m", "01:30:00", "1-12:00:00" or a plain number.
double parse_duration(std::string_view text);

}  // namespace vane
