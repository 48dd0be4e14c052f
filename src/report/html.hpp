#pragma once

#include <string>
#include <string_view>
#include <vector>

// Parts of a page. Each takes plain text, and escapes it, unless it says otherwise.
namespace vane::html {

/// `body` is HTML.
std::string page(const std::string& title, const std::string& body);
/// `content` is HTML. Empty content gives an empty string.
std::string section(const std::string& heading, const std::string& content);
std::string warning(const std::string& text);
std::string note(const std::string& text);

struct Cell {
    std::string text;
    const char* style = "";  ///< "good", "bad" or "open"
};
using Row = std::vector<Cell>;
/// The first row is the header.
std::string table(const std::vector<Row>& rows);

std::string picture(const std::string& caption, std::string_view png);

}  // namespace vane::html
