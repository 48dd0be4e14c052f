#pragma once

#include <span>
#include <string>
#include <vector>

namespace vane {

/// A cell. Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csv_text(const std::string& text);
/// A measure's own name, or measure.NAME if one of the other columns has that.
std::string column_of_measure(const std::string& name, std::span<const std::string> others);
std::string csv_header(std::span<const std::string> names);
/// Each number with the fewest digits that read back exactly.
std::string csv_row(std::span<const double> values);

struct CsvColumn {
    std::string name;
    std::vector<double> values;
};

/// Of columns that each have a `name` and as many `values`.
template <class Columns>
std::string csv_table(const Columns& columns) {
    std::vector<std::string> names;
    for (const auto& column : columns) names.push_back(column.name);
    std::string table = csv_header(names);
    for (std::size_t n = 0; n < columns.front().values.size(); ++n) {
        std::vector<double> row;
        for (const auto& column : columns) row.push_back(column.values[n]);
        table += csv_row(row);
    }
    return table;
}

}  // namespace vane
