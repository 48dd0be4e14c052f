#include "case/input/toml_text.hpp"

#include <algorithm>
#include <sstream>

#include "base/text.hpp"

namespace vane::input {
namespace {

std::size_t end_of_string(const std::string& text, std::size_t at) {
    const char quote = text[at];
    const std::string mark(text.compare(at, 3, std::string(3, quote)) == 0 ? 3 : 1, quote);
    for (at += mark.size(); at < text.size() && text.compare(at, mark.size(), mark) != 0; ++at) {
        if (quote == '"' && text[at] == '\\') ++at;
    }
    return text.find_first_not_of(quote, at);
}

std::string normalised_literal(const std::string& word) {
    constexpr std::size_t longest = 40;
    const char* const fortran = "^[-+]?[0-9]+([.][0-9]+)?d[-+]?[0-9]+$";
    std::string lower = lowercase(word);
    if (lower == "true" || lower == "false") return lower;
    if (word.size() > longest || find_pattern(lower, fortran).empty()) return word;
    std::ranges::replace(lower, 'd', 'e');
    return lower;
}

}  // namespace

std::string normalised_toml(std::string text) {
    for (std::size_t at = 0; at < text.size();) {
        if (text[at] == '#') {
            at = text.find('\n', at);
        } else if (text[at] == '"' || text[at] == '\'') {
            at = end_of_string(text, at);
        } else {
            const std::size_t end = std::min(text.find_first_of(" \t\n,=[]{}#\"'", at), text.size());
            const std::size_t next = end > at ? text.find_first_not_of(" \t", end) : end;
            if (end > at && (next == std::string::npos || text[next] != '='))
                text.replace(at, end - at, normalised_literal(text.substr(at, end - at)));
            at = std::max(end, at + 1);
        }
    }
    return text;
}

std::string syntax_hint(const std::string& text, int line) {
    std::istringstream lines(text);
    std::string words;
    for (int n = 0; n < line; ++n) std::getline(lines, words);
    words = trim(words).substr(0, 200);
    if (!find_pattern(words, "= *[-+]?[0-9]+,[0-9]").empty()) return "; the decimal mark is a point";
    if (words.find("\u201C") != std::string::npos || words.find("\u2018") != std::string::npos)
        return "; use straight quotes";
    if (line == 1 && words.find_first_of("=[#`") == std::string::npos)
        return "; write a title as title = \"...\", or as a comment after #";
    if (!find_pattern(words, "= *[-+0-9.eE]+ +[A-Za-z]").empty())
        return "; a number and its unit go in quotes together";
    return "";
}

}  // namespace vane::input
