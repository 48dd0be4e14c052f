#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace vane {

enum class Utf16 { no, little_endian, big_endian };

/// Detects UTF-16 from the start of a file: by a byte-order mark, or by the zero bytes of leading ASCII
/// characters.
Utf16 utf16_form(std::string_view start);

/// A small text file as UTF-8 with "\n" line ends, whatever byte-order mark, UTF-16 form or line ends it was
/// saved with. Rejects a file that is missing, binary or larger than `max_megabytes`.
std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes);

}  // namespace vane
