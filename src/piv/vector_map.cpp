#include "piv/vector_map.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "case/table_column.hpp"

namespace vane {
namespace {

struct MapColumn {
    std::size_t place;
    double scale;
};

/// Dantec files have several columns named x: an index, pixels and millimetres. Takes the one with a known
/// unit.
MapColumn find_map_column(const TextTable& table, int which, const MapScales& scales) {
    constexpr std::array<std::array<const char*, 2>, 4> names{
        {{"x", "x"}, {"y", "y"}, {"u", "vx"}, {"v", "vy"}}};
    const std::optional<double> given = which < 2 ? scales.length : scales.speed;
    std::optional<MapColumn> plain;
    std::string fault;
    for (std::size_t c = 0; c < table.header.size(); ++c) {
        const TextTable::Heading& heading = table.header[c];
        if (heading.name != names[which][0] && heading.name != names[which][1]) continue;
        try {
            if (!heading.unit.empty())
                return {c, given.value_or(
                               unit_in_header(heading.unit, which < 2 ? Dimension::length : Dimension::speed)
                                   .scale)};
        } catch (const InputError&) {
            fault = heading.unit;
        }
        plain = {c, given.value_or(1)};
    }
    if (!fault.empty() && !given) {
        reject("{}: {} is in '{}'; say what that is with --{}-unit", table.source, names[which][0], fault,
               which < 2 ? "length" : "velocity");
    }
    if (plain) return *plain;
    const auto is_known = [&](const TextTable::Heading& h) {
        return h.name == "x" || h.name == "y" || h.name == "u";
    };
    if (std::ranges::any_of(table.header, is_known))
        reject("{}: the header names no column {}", table.source, names[which][0]);
    return {static_cast<std::size_t>(which), given.value_or(1)};
}

VectorMap::Status vector_status(const TextTable& table, const TextTable::Row& row) {
    auto status = VectorMap::Status::valid;
    for (std::size_t c = 0; c < table.header.size(); ++c) {
        const std::string& name = table.header[c].name;
        if (name != "mask" && name != "flags" && name != "status") continue;
        const std::string word = c < row.cells.size() ? lowercase(row.cells[c]) : "";
        const bool is_word = !word.empty() && std::isalpha(static_cast<unsigned char>(word[0])) != 0;
        if (is_word ? word == "valid" || word == "false" : table.number(row, c) == 0) continue;
        if (name == "mask") return VectorMap::Status::masked;
        status = VectorMap::Status::rejected;
    }
    return status;
}

/// The sorted distinct values. Values that differ only by rounding are merged.
std::vector<double> lattice_lines(std::vector<double> values) {
    std::ranges::sort(values);
    const double rounding = 1e-5 * (values.back() - values.front());
    values.erase(
        std::unique(values.begin(), values.end(), [&](double a, double b) { return b - a <= rounding; }),
        values.end());
    return values;
}

}  // namespace

VectorMap read_vector_map(const std::filesystem::path& path, const MapScales& scales) {
    const TextTable table = read_text_table(path);
    std::array<MapColumn, 4> columns{};
    for (int which = 0; which < 4; ++which) columns[which] = find_map_column(table, which, scales);
    const auto value = [&](const TextTable::Row& row, int which) {
        const double scaled =
            scales.mirror[which % 2] * columns[which].scale * table.number(row, columns[which].place);
        if (std::abs(scaled) > 1e100)
            reject("{}:{}: {:g} is too large to compute with", table.source, row.line, scaled);
        return scaled;
    };

    VectorMap map;
    std::array<std::vector<double>, 2> coordinates;
    for (int a = 0; a < 2; ++a) {
        for (const TextTable::Row& row : table.rows)
            coordinates[a].push_back(value(row, a) + scales.offset[a]);
        map.axes[a] = lattice_lines(coordinates[a]);
    }
    const std::size_t count = map.axes[0].size() * map.axes[1].size();
    if (map.size(0) < 3 || map.size(1) < 3 || count > 10 * table.rows.size()) {
        reject("{}: its {} points have {} values of x and {} of y, which make no lattice of at least 3 by 3",
               table.source, table.rows.size(), map.size(0), map.size(1));
    }
    map.velocity.resize(count);
    map.status.assign(count, VectorMap::Status::masked);
    std::vector<int> lines(count);
    for (std::size_t r = 0; r < table.rows.size(); ++r) {
        const TextTable::Row& row = table.rows[r];
        const auto index = [&](int a) {
            return std::ranges::upper_bound(map.axes[a], coordinates[a][r]) - map.axes[a].begin() - 1;
        };
        const auto n = index(0) + index(1) * map.size(0);
        if (lines[n] > 0) reject("{}:{}: this point is already on line {}", table.source, row.line, lines[n]);
        lines[n] = row.line;
        map.status[n] = vector_status(table, row);
        if (!TextTable::is_missing(row, columns[2].place) && !TextTable::is_missing(row, columns[3].place)) {
            map.velocity[n] = {value(row, 2), value(row, 3)};
        } else if (map.status[n] == VectorMap::Status::valid) {
            map.status[n] = VectorMap::Status::rejected;
        }
    }
    return map;
}

}  // namespace vane
