#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vane {

void make_output_folder(const std::filesystem::path& folder);

/// Makes its folder too. The file is never half there.
void write_atomically(const std::filesystem::path& path, std::string_view content);

/// Renames name.ext to the first free name.N.ext, and returns that.
std::filesystem::path set_aside(const std::filesystem::path& path);

/// As XML, HTML and Markdown take it: any of `special` becomes a character reference, and a control
/// character a space.
std::string escaped(std::string_view text, std::string_view special = "<>&\"'");

/// For each name, a file name of its own that cannot lead out of its folder.
std::vector<std::string> safe_file_names(std::span<const std::string> names);

template <class Named>
std::vector<std::string> file_names_of(const Named& items) {
    std::vector<std::string> names;
    for (const auto& item : items) names.push_back(item.name);
    return safe_file_names(names);
}

/// A cell. Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csv_text(const std::string& text);
/// A measure's own name, or measure.NAME if one of the other columns has that.
std::string column_of_measure(const std::string& name, std::span<const std::string> others);
std::string csv_header(std::span<const std::string> names);
/// Each number with the fewest digits that read back exactly.
std::string csv_row(std::span<const double> values);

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
