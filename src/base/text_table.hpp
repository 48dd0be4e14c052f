#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vane {

/// Columns of numbers, separated by commas, semicolons, tabs, bars or spaces, with an optional title and
/// header, and with blank rows and # comments anywhere. This includes Tecplot's point format.
struct TextTable {
    struct Heading {
        std::string name;  ///< in lower case, with underscores for spaces and hyphens
        std::string unit;  ///< from "u [m/s]" or "u (m/s)", or from a row of such units; may be empty
    };
    struct Row {
        int line = 0;
        std::vector<std::string> cells;
        int zone = 0;  ///< how many of `zones` have begun above it
    };

    std::string source;
    std::vector<Heading> header;     ///< the last line of text above the numbers, if there is one
    std::vector<std::string> zones;  ///< the titles of Tecplot zones
    std::vector<Row> rows;           ///< at least one
    int decimal_comma_line = 0;      ///< a line that shows the decimal mark to be a comma, or 0

    /// Whether a cell holds NaN, which programs write for a missing value.
    static bool is_missing(const Row& row, std::size_t column);
    /// Rejects a cell that is missing, ambiguous or not a finite number.
    double number(const Row& row, std::size_t column) const;
};

TextTable read_text_table(const std::filesystem::path& path);

}  // namespace vane
