#include "case/table_column.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"

namespace vane {
namespace {

constexpr TableColumn flow_column_list[] = {
    {"x", Dimension::length},
    {"y", Dimension::length},
    {"z", Dimension::length},
    {"u", Dimension::speed},
    {"v", Dimension::speed},
    {"w", Dimension::speed},
    {"pressure", Dimension::pressure},
    {"temperature", Dimension::temperature, TableColumn::Sign::positive},

    {"total_pressure", Dimension::pressure},
    {"total_temperature", Dimension::temperature, TableColumn::Sign::positive},
    {"nu_tilde", Dimension::kinematic_viscosity},  // SA-neg lets it dip below zero
    {"k", Dimension::specific_energy, TableColumn::Sign::not_negative},
    {"omega", Dimension::frequency, TableColumn::Sign::not_negative},
    {"epsilon", Dimension::dissipation, TableColumn::Sign::not_negative},
    {"nu_t", Dimension::kinematic_viscosity, TableColumn::Sign::not_negative},
    {"v2", Dimension::specific_energy},
    {"zeta", std::nullopt},
    {"f", Dimension::frequency},
    {"p_r", Dimension::specific_energy},
    {"gamma", std::nullopt, TableColumn::Sign::not_negative},
    {"concentration", std::nullopt},
    {"uu", Dimension::specific_energy, TableColumn::Sign::not_negative},
    {"vv", Dimension::specific_energy, TableColumn::Sign::not_negative},
    {"ww", Dimension::specific_energy, TableColumn::Sign::not_negative},
    {"uv", Dimension::specific_energy},
    {"uw", Dimension::specific_energy},
    {"vw", Dimension::specific_energy},
    {"length_scale", Dimension::length, TableColumn::Sign::not_negative},
};

}  // namespace

Unit unit_in_header(const std::string& name, Dimension dimension) {
    const bool has_case =
        std::ranges::any_of(name, [](char letter) { return letter >= 'a' && letter <= 'z'; });
    for (const std::string& known : unit_names(dimension)) {
        if (!has_case && lowercase(known) == lowercase(name)) return find_unit(known, dimension);
    }
    return find_unit(name, dimension);
}

std::span<const TableColumn> flow_columns() {
    return flow_column_list;
}

void require_header(const TextTable& table, const std::vector<std::string_view>& needed,
                    std::string_view example) {
    const auto is_needed = [&](const TextTable::Heading& h) {
        return std::ranges::count(needed, h.name) > 0;
    };
    if (std::ranges::none_of(table.header, is_needed)) {
        reject(
            "{}:{}: above this row there must be a header that names {}{}{}, such as {}; any units go in "
            "brackets, as in y [mm]",
            table.source, table.rows.front().line, fmt::join(needed.begin(), needed.end() - 1, ", "),
            needed.size() > 1 ? " or " : "", needed.back(), example);
    }
    for (const TextTable::Row& row : table.rows) {
        if (row.cells.size() != table.header.size()) {
            reject("{}:{}: this row has {} values, but the header names {} columns", table.source, row.line,
                   row.cells.size(), table.header.size());
        }
    }
}

std::vector<double> read_column(const TextTable& table, const TableColumn& column) {
    const auto is_it = [&](const TextTable::Heading& heading) { return heading.name == column.name; };
    const auto heading = std::ranges::find_if(table.header, is_it);
    if (heading == table.header.end()) return {};
    if (std::ranges::count_if(table.header, is_it) > 1)
        reject("{}: the header names '{}' twice", table.source, column.name);
    Unit unit;
    try {
        if (column.dimension && !heading->unit.empty())
            unit = unit_in_header(heading->unit, *column.dimension);
    } catch (const InputError& error) {
        reject("{}: column {}: {}", table.source, column.name, error.what());
    }
    std::vector<double> values;
    for (const TextTable::Row& row : table.rows) {
        const double value =
            values.emplace_back(unit.to_si(table.number(row, heading - table.header.begin())));
        if (std::abs(value) > 1e100 || (column.sign == TableColumn::Sign::positive && value <= 0) ||
            (column.sign == TableColumn::Sign::not_negative && value < 0)) {
            reject("{}:{}: {} cannot be {:g} {}", table.source, row.line, column.name, value,
                   column.dimension ? unit_names(*column.dimension).front() : "");
        }
    }
    return values;
}

}  // namespace vane
