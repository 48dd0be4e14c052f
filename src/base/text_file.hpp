#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace vane {

/// A small text file as UTF-8 with "\n" line ends, whatever byte-order mark, UTF-16 form or line ends it was
/// saved with. Rejects a file that is missing, binary or larger than `max_megabytes`.
std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes);

}  // namespace vane
