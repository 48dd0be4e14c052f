#include "base/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

namespace vane {

std::string csv_text(const std::string& text) {
    std::string cell(text.find_first_of("=+-@\t\r") == 0 ? 1 : 0, '\'');
    for (const char letter : text)
        cell.append(letter == '"' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
    return cell.find_first_of(",\";") == std::string::npos ? cell : '"' + cell + '"';
}

std::string column_of_measure(const std::string& name, std::span<const std::string> others) {
    return std::ranges::count(others, name) > 0 ? "measure." + name : name;
}

std::string csv_header(std::span<const std::string> names) {
    std::vector<std::string> cells;
    for (const std::string& name : names) cells.push_back(csv_text(name));
    return fmt::format("{}\n", fmt::join(cells, ","));
}

std::string csv_row(std::span<const double> values) {
    return fmt::format("{}\n", fmt::join(values, ","));
}

}  // namespace vane
