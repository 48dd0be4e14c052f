#include "case/nozzles.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "case/table_column.hpp"

namespace vane {
namespace {

std::vector<double> read_whole_numbers(const TextTable& table, std::string_view name, double least,
                                       double most) {
    std::vector<double> values = read_column(table, {name});
    for (std::size_t n = 0; n < values.size(); ++n) {
        if (values[n] != std::round(values[n]) || values[n] < least || values[n] > most) {
            reject("{}:{}: {} must be a whole number from {} to {}, not {}", table.source, table.rows[n].line,
                   name, least, most, values[n]);
        }
    }
    return values;
}

}  // namespace

std::vector<NozzleLocation> read_nozzle_map(const std::filesystem::path& path) {
    const TextTable table = read_text_table(path);
    require_header(table, {"x", "y", "z"}, "y,z,row,column");
    std::vector<NozzleLocation> places(table.rows.size());
    for (int a = 0; a < 3; ++a) {
        const std::vector<double> x = read_column(table, flow_columns()[a]);
        for (std::size_t n = 0; n < x.size(); ++n) places[n].position[a] = x[n];
    }
    const std::vector<double> rows = read_whole_numbers(table, "row", 0, 1e6);
    const std::vector<double> columns = read_whole_numbers(table, "column", 0, 1e6);
    const std::vector<double> on = read_whole_numbers(table, "on", 0, 1);
    const std::vector<double> flows =
        read_column(table, {"mass_flow", Dimension::mass_flow, TableColumn::Sign::not_negative});

    std::vector<NozzleLocation> open;
    for (std::size_t n = 0; n < places.size(); ++n) {
        if ((!on.empty() && on[n] == 0) || (!flows.empty() && flows[n] == 0)) continue;
        NozzleLocation& place = open.emplace_back(places[n]);
        place.origin = fmt::format("{}:{}", table.source, table.rows[n].line);
        if (!rows.empty()) place.row = static_cast<int>(rows[n]);
        if (!columns.empty()) place.column = static_cast<int>(columns[n]);
        if (!flows.empty()) place.mass_flow = flows[n];
    }
    if (open.empty()) reject("{}: no nozzle is on", table.source);
    return open;
}

double RadialProfile::at(const std::vector<double>& column, double radius) const {
    const auto n = std::lower_bound(radii.begin() + 1, radii.end() - 1, radius) - radii.begin();
    return std::lerp(column[n - 1], column[n],
                     std::clamp((radius - radii[n - 1]) / (radii[n] - radii[n - 1]), 0.0, 1.0));
}

RadialProfile read_radial_profile(const std::filesystem::path& path) {
    const TextTable table = read_text_table(path);
    require_header(table, {"r", "y"}, "r,u");
    require_header(table, {"u"}, "r,u");
    if (table.rows.size() < 2) reject("{}: a profile needs at least two rows", table.source);

    RadialProfile profile{table.source};
    for (const std::string_view name : {"r", "y"}) {
        if (profile.radii.empty())
            profile.radii = read_column(table, {name, Dimension::length, TableColumn::Sign::not_negative});
    }
    const std::vector<double> x = read_column(table, flow_columns()[0]);
    profile.distance = x.empty() ? 0 : x[0];
    for (std::size_t n = 1; n < profile.radii.size(); ++n) {
        if (profile.radii[n] <= profile.radii[n - 1])
            reject("{}:{}: the radius must rise from row to row", table.source, table.rows[n].line);
        if (!x.empty() && std::abs(x[n] - x[0]) > 1e-3 * profile.radii.back())
            reject("{}:{}: x is the distance from the nozzle, and must not change", table.source,
                   table.rows[n].line);
    }

    std::vector<TableColumn> known{{"density", Dimension::density, TableColumn::Sign::positive},
                                   {"flux", std::nullopt, TableColumn::Sign::not_negative}};
    known.insert(known.end(), flow_columns().begin() + 3, flow_columns().end());
    for (const TableColumn& column : known) {
        if (std::vector<double> values = read_column(table, column); !values.empty())
            profile.columns.emplace(column.name, std::move(values));
    }
    if (profile.columns.at("u").front() <= 0)
        reject("{}: u must be above zero at the least radius", table.source);
    return profile;
}

}  // namespace vane
