#include "base/text.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>
#include <numeric>
#include <regex>
#include <utility>
#include <vector>

namespace vane {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replace, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

}  // namespace

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        unsigned group = 0;
        for (std::size_t n = 0; n < count; ++n)
            group |= static_cast<unsigned char>(bytes[at + n]) << (16 - 8 * n);
        for (std::size_t n = 0; n < 4; ++n) text += n <= count ? digits[group >> (18 - 6 * n) & 63] : '=';
    }
    return text;
}

double number_or_nan(std::string_view text) {
    double number = NAN;
    const char* end = text.data() + text.size();
    return std::from_chars(text.data(), end, number).ptr == end ? number : NAN;
}

// This is the only use of <regex>, which takes seconds to compile.
std::vector<std::string> find_pattern(std::string_view text, const char* pattern) {
    static std::map<std::string, std::regex> compiled;
    const std::regex& expression = compiled.try_emplace(pattern, pattern).first->second;
    std::cmatch found;
    if (!std::regex_search(text.data(), text.data() + text.size(), found, expression)) return {};
    return {found.begin(), found.end()};
}

std::string nearest(std::string_view word, std::span<const std::string> candidates) {
    const auto distance = [&](const std::string& other) {
        constexpr std::size_t compared = 100;  // the cost goes with the product of the lengths
        return edit_distance(lowercase(word.substr(0, compared)), lowercase(other.substr(0, compared)));
    };
    const auto best =
        std::min_element(candidates.begin(), candidates.end(),
                         [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
    return best == candidates.end() ? std::string{} : *best;
}

}  // namespace vane
