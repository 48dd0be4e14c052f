#include "grid/generate/points.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/text_table.hpp"
#include "base/units.hpp"

namespace vane {
namespace {

/// The factor from a column's unit to the grid's. It is 1 for fractions of a chord and for plain numbers.
double scale_of(const TextTable& table, std::size_t column, double unit) {
    const TextTable::Heading& heading = table.header[column];
    if (const std::optional<double> metres = metres_in(heading.unit)) return *metres / unit;
    for (const char* plain : {"", "-", "1", "c", "chord"}) {
        if (lowercase(heading.unit) == plain) return 1;
    }
    reject(
        "{}: column {}: '{}' is not among the units of length, {}; without one, the column is in grid.unit",
        table.source, heading.name, heading.unit, fmt::join(unit_names(Dimension::length), ", "));
}

}  // namespace

std::vector<Vec3> read_points(const std::filesystem::path& path, double unit, const std::vector<int>& zones) {
    const TextTable table = read_text_table(path);
    const auto column = [&](std::string_view name) -> std::size_t {
        return std::find_if(table.header.begin(), table.header.end(),
                            [&](const auto& h) { return h.name == name; }) -
               table.header.begin();
    };
    const std::size_t x = column("x"), y = column("y"), columns = table.header.size();
    const bool headed = std::max(x, y) < columns && columns == table.rows.front().cells.size();
    const double x_scale = headed ? scale_of(table, x, unit) : 1;
    const double y_scale = headed ? scale_of(table, y, unit) : 1;
    const auto coordinate = [&](const TextTable::Row& row, std::size_t c, double scale) {
        const double value = table.number(row, c) * scale;
        if (std::abs(value) > 1e30)
            reject("{}:{}: {:g} is too large to compute with", table.source, row.line, value);
        return value;
    };
    std::vector<Vec3> points;
    for (const TextTable::Row& row : table.rows) {
        if (!zones.empty() && std::ranges::count(zones, row.zone) == 0) continue;
        // Any other third column may mean that the first two are not x and y.
        if (!headed && (row.cells.size() > 3 || (row.cells.size() == 3 && table.number(row, 2) != 0))) {
            reject("{}:{}: expected x and y, and at most a z of 0; or name the columns in a header",
                   table.source, row.line);
        }
        points.push_back(
            {coordinate(row, headed ? x : 0, x_scale), coordinate(row, headed ? y : 1, y_scale), 0});
    }
    if (points.empty()) reject("{}: it has only {} zone(s)", table.source, table.zones.size());
    return points;
}

}  // namespace vane
