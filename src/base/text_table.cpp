#include "base/text_table.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <optional>
#include <sstream>
#include <string_view>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/text_file.hpp"

namespace vane {
namespace {

using Cells = std::vector<std::string>;

constexpr std::size_t max_table_megabytes = 64;

/// Called before parsing, so that an oversized table is rejected cheaply.
void require_table_within_limits(std::string_view text, const std::string& source) {
    constexpr int most_lines = 2'000'000;
    constexpr std::size_t longest_line = 20'000;
    for (int line = 1; !text.empty(); ++line) {
        const std::size_t length = std::min(text.find('\n'), text.size());
        if (line > most_lines) reject("{}: a table may have at most {} lines", source, most_lines);
        if (length > longest_line)
            reject("{}:{}: a line may have at most {} characters", source, line, longest_line);
        text.remove_prefix(std::min(length + 1, text.size()));
    }
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

/// Accepts a decimal point or comma, and Fortran's D exponents.
std::optional<double> cell_number(std::string cell) {
    if (cell.ends_with(',') || cell.starts_with("+-")) return {};
    if (cell.starts_with('+')) cell.erase(0, 1);
    for (char& letter : cell) letter = letter == ',' ? '.' : letter == 'D' || letter == 'd' ? 'e' : letter;
    double value = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    if (error != std::errc{} || end != cell.data() + cell.size() || !std::isfinite(value)) return {};
    return value;
}

/// Whether the comma could be a thousands separator as well as a decimal mark, as in 101,325.
bool may_group_thousands(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_not_of("+-"), cell.size()));
    const std::size_t comma = cell.find(',');
    return comma >= 1 && comma <= 3 && cell.size() == comma + 4 && cell[0] != '0' &&
           cell.find_first_not_of("0123456789,") == std::string_view::npos;
}

/// A space as the delimiter stands for any run of blanks.
Cells split_cells(std::string_view line, char delimiter) {
    Cells cells(1);
    bool quoted = false;
    for (const char letter : line) {
        if (letter == '"') {
            quoted = !quoted;
        } else if (!quoted && (letter == delimiter || (delimiter == ' ' && letter == '\t'))) {
            cells.emplace_back();
        } else {
            cells.back() += letter;
        }
    }
    for (std::string& cell : cells) cell = std::string(trim(cell));
    if (delimiter == ' ') std::erase(cells, "");
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

/// A first line with a word in its first two cells is a title: "FX 63 137" or "2024 survey".
bool may_be_title(Cells cells) {
    cells.resize(2);
    return std::any_of(cells.begin(), cells.end(), [](const std::string& cell) {
        return cell.size() > 1 && std::isalpha(static_cast<unsigned char>(cell[0])) &&
               lowercase(cell) != "nan" && lowercase(cell) != "inf";
    });
}

/// The delimiter that gives the largest share of numeric cells in this line. None for a title or a header.
std::optional<char> delimiter_of_numbers(std::string_view line, bool first_line) {
    std::optional<char> best;
    double best_share = 0;
    for (const char delimiter : {';', '\t', ',', '|', ' '}) {
        Cells cells = split_cells(line, delimiter);
        if (cells.empty() || line.find(delimiter) == std::string_view::npos) continue;
        if (delimiter == ' ' && cells.size() < 2) continue;
        std::erase(cells, "");
        const auto numbers = std::count_if(cells.begin(), cells.end(), cell_number);
        const double share = static_cast<double>(numbers) / static_cast<double>(cells.size());
        if ((share > 0.5 || cell_number(cells.front())) && share > best_share) {
            best = delimiter;
            best_share = share;
        }
    }
    if (best && first_line && may_be_title(split_cells(line, *best))) return {};
    return best;
}

/// A spreadsheet's error values also begin with #, but their rows must not be skipped as comments.
bool is_comment(std::string_view line) {
    for (const char* error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) {
        if (line.starts_with(error)) return false;
    }
    return line.starts_with('#') || line.starts_with('%');
}

/// Whether the line above the first row of numbers is a data row with a bad cell, like "NaN 0.01", rather
/// than a header.
bool is_damaged_row(const Cells& cells, const Cells& first_row) {
    return cells.size() == first_row.size() && std::any_of(cells.begin(), cells.end(), [](const auto& cell) {
               return cell_number(cell) && (cell == "0" || cell.find_first_of(".,") != std::string::npos);
           });
}

bool is_bracketed(const std::string& cell) {
    return cell.starts_with('[') || cell.starts_with('(');
}

TextTable::Heading heading_of(std::string_view cell) {
    const std::size_t open = std::min(cell.find_first_of("[("), cell.size());
    std::string name = lowercase(trim(cell.substr(0, open)));
    for (char& letter : name) letter = letter == ' ' || letter == '-' ? '_' : letter;
    // Dantec gives the unit twice: "x (mm)[mm]".
    const std::size_t last = cell.ends_with(']') && open < cell.size() ? cell.find('[') : open;
    std::string_view unit = cell.substr(std::min(std::min(last, cell.size()) + 1, cell.size()));
    if (unit.ends_with(']') || unit.ends_with(')')) unit.remove_suffix(1);
    return {name, std::string(trim(unit))};
}

/// A row of units has only bracketed cells, or else stands under a row with coordinate names and has none
/// itself.
bool is_units_row(const Cells& cells, const Cells& above) {
    const auto is_coordinate = [](const std::string& cell) {
        const std::string name = heading_of(cell).name;
        return name == "x" || name == "y" || name == "z";
    };
    return std::ranges::all_of(cells, [](const auto& cell) { return cell.empty() || is_bracketed(cell); }) ||
           (cells.size() == above.size() && std::ranges::any_of(above, is_coordinate) &&
            std::ranges::none_of(cells, is_coordinate));
}

std::vector<TextTable::Heading> header_of(const std::vector<std::string>& preamble, char delimiter) {
    if (preamble.empty()) return {};
    Cells cells = split_cells(preamble.back(), delimiter);
    Cells names = preamble.size() > 1 ? split_cells(preamble[preamble.size() - 2], delimiter) : Cells{};
    if (!names.empty() && is_units_row(cells, names)) {
        for (std::size_t c = 0; c < std::min(names.size(), cells.size()); ++c) {
            if (cells[c].empty() || cells[c] == "-" || !heading_of(names[c]).unit.empty()) continue;
            names[c] += is_bracketed(cells[c]) ? cells[c] : '[' + cells[c] + ']';
        }
        cells = names;
    }
    std::vector<TextTable::Heading> header;
    for (const std::string& cell : cells) {
        if (delimiter == ' ' && is_bracketed(cell) && !header.empty()) {
            header.back().unit = heading_of(cell).unit;
        } else {
            header.push_back(heading_of(cell));
        }
    }
    return header;
}

/// Parses the non-numeric lines of a Tecplot file: VARIABLES, ZONE and other keyword records.
class TecplotRecords {
    /// From T = "a title" or T = title.
    static std::string title_of_zone(std::string_view keys) {
        const auto found =
            find_pattern(keys, R"re((?:^|[ ,\t])[tT] {0,9}= {0,9}(?:"([^"]{0,200})|([^ ,\t]{1,200})))re");
        return found.empty() ? "" : std::string(trim(found[1] + found[2]));
    }

public:
    bool has_variables() const { return !variables_.empty(); }

    /// Consumes the line and returns true if it is a Tecplot record.
    bool take(std::string_view line, TextTable& table) {
        const std::string words = lowercase(line);
        const std::size_t equals = words.find('=');
        if (trim(words.substr(0, equals)) == "variables" && equals != std::string::npos) {
            variables_ = std::string(line.substr(equals + 1)) + ' ';
        } else if (words.starts_with("zone") && (has_variables() || equals != std::string::npos)) {
            table.zones.push_back(title_of_zone(line.substr(4)));
        } else if (has_variables() && table.zones.empty() && table.rows.empty() && line.starts_with('"')) {
            variables_ += std::string(line) + ' ';
        } else {
            return has_variables() && equals != std::string::npos;
        }
        return true;
    }

    std::vector<TextTable::Heading> header() const {
        std::string names = variables_;
        bool quoted = false;
        for (char& letter : names) {
            quoted ^= letter == '"';
            if (letter == ',' && !quoted) letter = ' ';
        }
        return header_of({names}, ' ');
    }

private:
    std::string variables_;
};

int find_decimal_comma(const std::vector<TextTable::Row>& rows) {
    for (const TextTable::Row& row : rows) {
        for (const std::string& cell : row.cells) {
            if (cell.find(',') != std::string::npos && !may_group_thousands(cell) && cell_number(cell)) {
                return row.line;
            }
        }
    }
    return 0;
}

}  // namespace

bool TextTable::is_missing(const Row& row, std::size_t column) {
    return column < row.cells.size() &&
           (lowercase(row.cells[column]) == "nan" || lowercase(row.cells[column]) == "-nan");
}

double TextTable::number(const Row& row, std::size_t column) const {
    const auto place = [&] { return fmt::format("{}:{}: column {}", source, row.line, column + 1); };
    if (column >= row.cells.size() || row.cells[column].empty()) reject("{} has no value", place());
    const std::string& cell = row.cells[column];
    const std::optional<double> value = cell_number(cell);
    if (!value) reject("{} holds '{:.40}', which is not a number", place(), cell);
    if (decimal_comma_line == 0 && cell.find(',') != std::string::npos) {
        reject("{}: the comma in '{}' may mark decimals or thousands; write the number without it", place(),
               cell);
    }
    if (decimal_comma_line != 0 && cell.find('.') != std::string::npos) {
        reject("{}: '{}' has a point, but line {} has a decimal comma; use one decimal mark throughout",
               place(), cell, decimal_comma_line);
    }
    return *value;
}

TextTable read_text_table(const std::filesystem::path& path) {
    // Text pasted from a document has no-break spaces and typographic minus signs.
    const std::string text = read_text_file(path, max_table_megabytes);
    require_table_within_limits(text, path.string());
    std::istringstream lines(replace_all(replace_all(text, "\u00A0", " "), "\u2212", "-"));

    TextTable table{.source = path.string()};
    std::vector<std::string> preamble;
    std::optional<char> delimiter;
    TecplotRecords tecplot;
    int header_line = 0;  // stays 0 if the header is a comment
    std::string line;
    for (int number = 1; std::getline(lines, line); ++number) {
        const std::size_t start = line.find_first_not_of(" \t,;|\"");
        if (start == std::string::npos) continue;
        if (is_comment(std::string_view(line).substr(start))) {
            // NumPy and gnuplot write the header as a comment.
            if (!delimiter && header_line == 0) preamble.push_back(line.substr(start + 1));
            continue;
        }
        if (tecplot.take(trim(line), table)) continue;
        if (!delimiter) delimiter = delimiter_of_numbers(line, preamble.empty());
        if (!delimiter) {
            constexpr int latest_start = 10'000;
            if (number > latest_start) break;
            preamble.push_back(line);
            header_line = number;
            continue;
        }
        // Tabs under a header without any are only there to align the numbers.
        if (delimiter == '\t' && (preamble.empty() || preamble.back().find('\t') == std::string::npos)) {
            delimiter = ' ';
        }
        table.rows.push_back({number, split_cells(line, *delimiter), static_cast<int>(table.zones.size())});
    }
    if (!delimiter) reject("{}: found no row of two or more numbers", table.source);
    if (header_line > 0 && preamble.size() > 1) {
        const Cells above = split_cells(preamble.back(), *delimiter);
        if (is_damaged_row(above, table.rows.front().cells)) {
            table.rows.insert(table.rows.begin(), {header_line, above});
            preamble.pop_back();
        }
    }
    table.header = tecplot.has_variables() ? tecplot.header() : header_of(preamble, *delimiter);
    table.decimal_comma_line = find_decimal_comma(table.rows);
    return table;
}

}  // namespace vane
