#include "case/input/curve_options.hpp"

#include "base/text.hpp"
#include "base/text_table.hpp"
#include "case/input/measure_options.hpp"
#include "case/input/section.hpp"
#include "case/table_column.hpp"

namespace vane::input {
namespace {

/// The number of the zone with this title, from 1; or 0 for all rows.
int zone_titled(const TextTable& table, const std::string& title) {
    if (title.empty() && table.zones.size() < 2) return 0;
    for (int n = 0; n < std::ssize(table.zones); ++n) {
        if (!title.empty() && lowercase(table.zones[n]) == lowercase(title)) return n + 1;
    }
    if (table.zones.empty()) reject("{} has no zones", table.source);
    reject("choose with 'zone' among those of {}: {}", table.source, quoted_list(table.zones));
}

/// Takes the columns, scales and offsets that the case does not give from the table's header.
void apply_header_defaults(const TextTable& table, const Value& given, int axis, CurveInput& c) {
    if (table.header.size() != table.rows.front().cells.size()) return;
    const std::array<std::string, 2> names{std::string{"xyz"[axis]}, c.field};
    const auto column_of = [&](int a) {
        return static_cast<int>(std::ranges::find(table.header, names[a], &TextTable::Heading::name) -
                                table.header.begin()) +
               1;
    };
    if (!given.find("columns") && std::max(column_of(0), column_of(1)) <= std::ssize(table.header))
        c.columns = {column_of(0), column_of(1)};
    for (int a = 0; a < 2 && !given.find("scale"); ++a) {
        const auto known = std::ranges::find(flow_columns(), names[a], &TableColumn::name);
        if (c.columns[a] > std::ssize(table.header) || known == flow_columns().end()) continue;
        const std::string& unit = table.header[c.columns[a] - 1].unit;
        const std::optional<Dimension> dimension = known->dimension;
        if (unit.empty() || !dimension) continue;
        c.scale[a] = unit_in_header(unit, *dimension).scale;
        if (!given.find("offset")) c.offset[a] = unit_in_header(unit, *dimension).to_si(0);
    }
}

CurvePoints read_reference_points(const TextTable& table, const CurveInput& c) {
    const int zone = zone_titled(table, c.zone);
    CurvePoints points;
    for (const TextTable::Row& row : table.rows) {
        // Curves of different lengths may stand side by side.
        const auto is_blank = [&](std::size_t column) {
            return column > row.cells.size() || row.cells[column - 1].empty() ||
                   TextTable::is_missing(row, column - 1);
        };
        if ((zone > 0 && row.zone != zone) || is_blank(c.columns[0]) || is_blank(c.columns[1])) continue;
        std::array<double, 2> point{};
        for (int a = 0; a < 2; ++a) point[a] = c.scale[a] * table.number(row, c.columns[a] - 1) + c.offset[a];
        if (lies_within({c.x_range}, {point[0]})) points.push_back(point);
    }
    if (points.empty())
        reject("{} has no points in columns {} and {}{}", table.source, c.columns[0], c.columns[1],
               c.x_range ? " within 'range'" : "");
    return points;
}

Quantity wall_quantity(const Value& field, const Case& setup) {
    using Q = Quantity;
    const Q quantity = choice<Q>({{"cf", Q::cf},
                                  {"cp", Q::cp},
                                  {"nusselt", Q::nusselt},
                                  {"heat_flux", Q::heat_flux},
                                  {"wall_temperature", Q::wall_temperature},
                                  {"y_plus", Q::y_plus}})
                           .read(field);
    if (quantity == Q::nusselt &&
        std::ranges::count(setup.measures, quantity, &MeasureSettings::quantity) == 0)
        field.refuse("a measure of \"nusselt\" must give its length");
    return quantity;
}

}  // namespace

// clang-format off
Options curve_options(CurveInput& c, const Words& boundaries, const Words& lines) {
    const Rules on_wall{.needs = {"boundary"}};
    return Options{
        {"file", c.file, file(), "The reference data, as CSV or Tecplot text.", {.required = true}},
        {"zone", c.zone, text(), "The title of the zone to read, if the file has several."},
        {"columns", c.columns, array_of<2>(whole(1)), "The columns of the coordinate and the value, counted from 1.", {.otherwise = "those so named, or the first two"}},
        {"scale", c.scale, array_of<2>(number()), "The factors that convert the two columns to SI.", {.otherwise = "the header's units, or 1"}},
        {"offset", c.offset, array_of<2>(number()), "The offsets added to the two columns after scaling."},
        {"range", c.x_range, interval(quantity(Dimension::length)), "The range of the coordinate over which to compare.", {.otherwise = "all"}},
        {"field", c.field, text(), "The quantity to compare: on a boundary, `cf`, `cp`, `nusselt`, `heat_flux`, `wall_temperature` or `y_plus`; on a line, any output column.", {.required = true}},
        {"boundary", c.boundary, name_among(boundaries, "boundary", "boundaries"), "The boundary along which to compare. The coordinate is x.", {.excludes = {"line"}}},
        {"line", c.line, name_among(lines, "line", "lines"), "The line along which to compare. The coordinate is the one that changes most along the line."},
        {"side", c.side, choice<SurfaceSide>({{"upper", SurfaceSide::upper}, {"lower", SurfaceSide::lower}}), "The side of an airfoil on which to compare.", {.needs = {"boundary"}, .otherwise = "the nearer value"}},
        {"z", c.z, quantity(Dimension::length), "The spanwise position of the wall strip, in 3D.", on_wall},
    } + evidence_options(c);
}
// clang-format on

void add_curve(Value& table, const Words& boundaries, Case& setup) {
    Words lines;
    for (const LineSettings& line : setup.lines) lines.push_back(line.name);
    const auto options_of = [&](CurveInput& c) { return curve_options(c, boundaries, lines); };
    const CurveInput input = read_section<CurveInput>(table, options_of, [&](CurveInput& c) {
        c.name = table.key;
        c.origin = table.origin;
        c.quantity = Quantity::curve;
        if (std::ranges::count(setup.measures, c.name, &MeasureSettings::name) > 0)
            table.refuse("a measure has this name too");
        if (!c.boundary && !c.line) table.refuse("give 'boundary' or 'line'");
        ReferenceCurve& curve = c.curve.emplace();
        if (c.line) {
            curve.line = setup.lines[*c.line];
            const Vec3 run = squares(setup.lines[*c.line].to - setup.lines[*c.line].from);
            curve.axis = static_cast<int>(std::ranges::max_element(run.at) - run.at);
        } else {
            curve.on_wall = wall_quantity(*table.find("field"), setup);
        }
        if (c.file.empty()) return;
        curve.points = table.with_origin([&] {
            const TextTable text = read_text_table(c.file);
            apply_header_defaults(text, table, curve.axis, c);
            return read_reference_points(text, c);
        });
    });
    if (input.file.empty()) {
        setup.absent_curves.push_back(input.name);
    } else {
        setup.measures.push_back(input);
    }
}

}  // namespace vane::input
