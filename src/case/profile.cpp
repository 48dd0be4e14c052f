#include "case/profile.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "case/table_column.hpp"

namespace vane {
namespace {

/// How far a point may lie outside the data, as a fraction of their extent. This allows for data at cell
/// centres.
constexpr double profile_margin = 0.05;

void check_points_differ(const TextTable& table, const std::vector<Vec3>& points) {
    std::map<std::array<double, 3>, int> lines;
    for (std::size_t n = 0; n < points.size(); ++n) {
        const int line = table.rows[n].line;
        const auto [first, fresh] = lines.insert({{points[n][0], points[n][1], points[n][2]}, line});
        if (!fresh) reject("{}:{}: this point is already on line {}", table.source, line, first->second);
    }
}

}  // namespace

std::vector<InterpolationStencil> Profile::locate(std::span<const Vec3> points) const {
    std::vector<InterpolationStencil> stencils;
    for (const Vec3& point : points) {
        const double outside = stencils.emplace_back(interpolate_(point)).outside;
        if (!(outside <= profile_margin)) {
            reject("{}: the point ({:g}) lies outside the profile by {:.0f}% of its extent", source_,
                   fmt::join(point.at, ", "), 100 * outside);
        }
    }
    return stencils;
}

std::vector<double> Profile::sample(std::string_view name,
                                    std::span<const InterpolationStencil> stencils) const {
    const auto column = columns_.find(name);
    if (column == columns_.end()) reject("{}: there is no column '{}'", source_, name);
    std::vector<double> values(stencils.size());
    for (std::size_t n = 0; n < stencils.size(); ++n) {
        for (const InterpolationStencil::Term& term : stencils[n].terms)
            values[n] += term.weight * column->second[term.index];
    }
    return values;
}

Profile read_profile(const std::filesystem::path& path) {
    const TextTable table = read_text_table(path);
    require_header(table, {"x", "y", "z"}, "y,u,temperature");
    if (table.rows.size() < 2) reject("{}: a profile needs at least two rows", table.source);

    Profile profile;
    profile.source_ = table.source;
    for (const TextTable::Heading& heading : table.header) {
        const auto known = std::ranges::find(flow_columns(), heading.name, &TableColumn::name);
        if (known == flow_columns().end()) {
            profile.ignored_.push_back(heading.name);
        } else {
            profile.columns_.emplace(heading.name, read_column(table, *known));
        }
    }

    std::vector<Vec3> points(table.rows.size());
    for (int a = 0; a < 3; ++a) {
        const auto coordinate = profile.columns_.extract(std::string(flow_columns()[a].name));
        for (std::size_t n = 0; coordinate && n < points.size(); ++n) points[n][a] = coordinate.mapped()[n];
        if (!coordinate) continue;
        const auto [least, most] =
            std::minmax_element(coordinate.mapped().begin(), coordinate.mapped().end());
        profile.middle_[a] = (*least + *most) / 2;
    }
    if (profile.columns_.empty()) {
        std::vector<std::string_view> names;
        for (const TableColumn& column : flow_columns().subspan(3)) names.push_back(column.name);
        reject("{}: the header names none of {}", table.source, fmt::join(names, ", "));
    }
    check_points_differ(table, points);
    profile.interpolate_ = make_interpolator(points);
    if (!profile.interpolate_) reject("{}: the points must lie on one line or in one plane", table.source);
    return profile;
}

}  // namespace vane
