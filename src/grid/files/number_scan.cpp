#include "grid/files/number_scan.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/error.hpp"

namespace vane {
namespace {

bool separates_numbers(char letter) {
    return static_cast<unsigned char>(letter) <= ' ' || letter == ',' || letter == ';';
}

template <class Number>
bool parse_whole_word(std::string_view word, Number& number) {
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    return error == std::errc{} && end == word.data() + word.size();
}

[[noreturn]] void reject_number(const FileBytes& file, std::int64_t offset, std::string_view word) {
    constexpr std::int64_t piece = 1 << 18;
    std::array<std::int64_t, 2> line_ends{};
    for (std::int64_t at = 0; at < offset; at += piece) {
        const std::string text = file.read_up_to(at, std::min(piece, offset - at));
        for (int kind = 0; kind < 2; ++kind) line_ends[kind] += std::ranges::count(text, "\n\r"[kind]);
    }
    std::string shown(word.substr(0, 40));
    std::replace_if(
        shown.begin(), shown.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    reject("{}, line {}: '{}' is not a finite number; {}", file.name(), 1 + std::ranges::max(line_ends),
           shown,
           offset + std::ssize(word) == file.size() ? "the file seems truncated"
                                                    : "expected a CGNS or Plot3D grid");
}

}  // namespace

std::optional<RepeatedNumber> parse_fortran_number(std::string_view word) {
    RepeatedNumber number;
    if (const std::size_t star = word.find('*'); star != std::string_view::npos) {
        int count = 0;
        if (!parse_whole_word(word.substr(0, star), count) || count < 1) return {};
        number.count = count;
        word.remove_prefix(star + 1);
    }
    if (word.starts_with('+')) word.remove_prefix(1);
    std::string plain(word);
    std::replace_if(
        plain.begin(), plain.end(), [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
    if (plain.size() > 5 && plain.find_first_of("eE") == std::string::npos &&
        plain.find_last_of("+-") == plain.size() - 4) {
        plain.insert(plain.end() - 4, 'e');
    }
    if (!parse_whole_word(plain, number.value) || !std::isfinite(number.value)) return {};
    return number;
}

void scan_numbers(const FileBytes& file, Comma comma, std::int64_t offset, std::int64_t stop,
                  const std::function<void(const ScannedNumber&)>& visit) {
    constexpr std::int64_t piece = 1 << 16;
    bool starts_line = false;
    while (offset < stop) {
        std::string text = file.read_up_to(offset, std::min(piece, stop - offset));
        if (comma == Comma::marks_decimals) std::ranges::replace(text, ',', '.');
        if (offset + std::ssize(text) < stop) {
            // The last word may go on in the next piece.
            const auto last = std::find_if(text.rbegin(), text.rend(), separates_numbers);
            if (last == text.rend()) reject_number(file, offset, text);
            text.erase(last.base(), text.end());
        }
        const char* const end = text.data() + text.size();
        for (const char* at = text.data(); at < end;) {
            if (separates_numbers(*at)) {
                starts_line = starts_line || *at == '\n' || *at == '\r';
                ++at;
                continue;
            }
            RepeatedNumber number;
            const auto plain = std::from_chars(at, end, number.value);
            const std::string_view word(at, std::find_if(plain.ptr, end, separates_numbers) - at);
            const std::int64_t place = offset + (at - text.data());
            at += word.size();
            if (plain.ec != std::errc{} || plain.ptr != at || !std::isfinite(number.value)) {
                const auto fortran = parse_fortran_number(word);
                if (!fortran) reject_number(file, place, word);
                number = *fortran;
            }
            visit({number, word, place, starts_line});
            starts_line = false;
        }
        offset += std::ssize(text);
    }
}

}  // namespace vane
