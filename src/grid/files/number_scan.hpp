#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "grid/files/file_bytes.hpp"

// Fortran's list-directed text, read a piece at a time.
namespace vane {

/// "1.5", or "3*1.5" for three of them.
struct RepeatedNumber {
    double value = 0;
    std::int64_t count = 1;
};

/// Also accepts forms that from_chars does not: "3*1.5", "+1.5", "1.5D3" and "1.5-100".
std::optional<RepeatedNumber> parse_fortran_number(std::string_view word);

/// Blanks and semicolons always separate numbers.
enum class Comma { separates, marks_decimals };

struct ScannedNumber : RepeatedNumber {
    std::string_view word;
    std::int64_t offset = 0;
    bool starts_line = false;
};

/// Visits each word between two offsets, and rejects one that is not a finite number.
void scan_numbers(const FileBytes& file, Comma comma, std::int64_t offset, std::int64_t stop,
                  const std::function<void(const ScannedNumber&)>& visit);

}  // namespace vane
