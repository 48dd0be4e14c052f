#include "piv/piv_output.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/csv.hpp"
#include "base/error.hpp"
#include "base/output_files.hpp"
#include "plot/maps.hpp"
#include "storage/solution_sampling.hpp"

namespace vane {
namespace {

void draw_map(const std::filesystem::path& folder, const VectorMap& map, const CsvColumn& field,
              const char* unit) {
    Raster raster{fmt::format("{} [{}]", field.name, unit),
                  {"x [m]", "y [m]"},
                  {},
                  {map.size(0), map.size(1)},
                  field.values};
    for (int a = 0; a < 2; ++a) {
        const double half = (map.axes[a].back() - map.axes[a].front()) / (2 * (map.size(a) - 1));
        raster.bounds[a] = {map.axes[a].front() - half, map.axes[a].back() + half};
    }
    write_atomically(folder / (field.name + ".png"), contour_chart(raster));
}

nlohmann::ordered_json score_difference(const PivReport& report, Log& log) {
    int count = 0;
    Vec<2> sum{};
    Vec<2> squared{};
    double largest = 0;
    for (std::size_t n = 0; n < report.computed.size(); ++n) {
        const Vec<2> difference = report.computed[n] - report.mean.velocity[n];
        if (std::isnan(difference[0])) continue;
        ++count;
        sum += difference;
        squared += squares(difference);
        largest = std::max(largest, norm(difference));
    }
    const Vec<2> rms{std::sqrt(squared[0] / count), std::sqrt(squared[1] / count)};
    log.say("the solution less the maps, at {} points: r.m.s. {:.3g} m/s in u and {:.3g} in v", count, rms[0],
            rms[1]);
    return {{"points", count}, {"mean_u", sum[0] / count}, {"mean_v", sum[1] / count},
            {"rms_u", rms[0]}, {"rms_v", rms[1]},          {"largest", largest}};
}

}  // namespace

std::vector<Vec<2>> solution_on_map(const std::filesystem::path& solution, const VectorMap& map, double z) {
    std::vector<Vec3> points;
    for (int n = 0; n < std::ssize(map.status); ++n) points.push_back({map.point(n)[0], map.point(n)[1], z});
    const std::filesystem::path file = solution_file(solution);
    const Columns fields = sample_solution(file, points, {"u", "v", "mean_u", "mean_v"});
    const std::string kind = fields.contains("mean_u") && fields.contains("mean_v") ? "mean_" : "";
    std::vector<Vec<2>> velocity;
    for (std::size_t n = 0; n < points.size(); ++n)
        velocity.push_back({fields.at(kind + "u")[n], fields.at(kind + "v")[n]});
    if (std::ranges::all_of(velocity, [](const Vec<2>& u) { return std::isnan(u[0]); })) {
        reject(
            "{}: its grid does not overlap the maps, which span x = {:g} to {:g} and y = {:g} to {:g} m at z "
            "= {:g}; see "
            "--offset and --length-unit",
            file.string(), map.axes[0].front(), map.axes[0].back(), map.axes[1].front(), map.axes[1].back(),
            z);
    }
    return velocity;
}

void write_piv_report(const std::filesystem::path& folder, const PivReport& report, Log& log) {
    const MeanMap& mean = report.mean;
    std::vector<CsvColumn> columns;
    const auto add = [&](const std::string& name, const auto& value_at) {
        CsvColumn& column = columns.emplace_back(CsvColumn{name});
        for (int n = 0; n < std::ssize(mean.status); ++n) column.values.push_back(value_at(n));
    };
    const auto add_pair = [&](const std::string& first, const std::string& second, const auto& vector_at) {
        for (int a = 0; a < 2; ++a) add(a == 0 ? first : second, [&](int n) { return vector_at(n)[a]; });
    };
    add_pair("x", "y", [&](int n) { return mean.point(n); });
    add_pair("u", "v", [&](int n) { return mean.velocity[n]; });
    add_pair("u_rms", "v_rms", [&](int n) { return mean.rms[n]; });
    columns.push_back({"vorticity", vorticity_of(mean)});
    add("maps", [&](int n) { return mean.counts[n]; });

    log.say("{} map(s) of {} x {} vectors; {} were replaced", report.maps, mean.size(0), mean.size(1),
            report.replaced);
    nlohmann::ordered_json summary{
        {"maps", report.maps}, {"size", {mean.size(0), mean.size(1)}}, {"replaced", report.replaced}};
    if (const std::optional<Spreading>& s = report.spreading) {
        constexpr double degrees = 180 / M_PI;
        summary["spreading"] = {
            {"angle", degrees * s->angle},         {"uncertainty", degrees * s->uncertainty()},
            {"precision", degrees * s->precision}, {"bias", degrees * s->bias},
            {"end", {s->end[0], s->end[1]}},       {"end_precision", s->end_precision}};
        log.say("the wake spreads at {:.1f} +- {:.1f} degrees", degrees * s->angle,
                degrees * s->uncertainty());
    }
    if (!report.computed.empty()) {
        add_pair("solution_u", "solution_v", [&](int n) { return report.computed[n]; });
        add_pair("difference_u", "difference_v",
                 [&](int n) { return report.computed[n] - mean.velocity[n]; });
        summary["difference"] = score_difference(report, log);
    }

    write_atomically(folder / "mean.csv", csv_table(columns));
    for (const CsvColumn& column : columns) {
        if (column.name == "vorticity") draw_map(folder, mean, column, "1/s");
        if (column.name == "u" || column.name == "v" || column.name.starts_with("difference"))
            draw_map(folder, mean, column, "m/s");
    }
    write_atomically(folder / "piv.json", summary.dump(2) + '\n');
    log.say("the output is in {}", folder.string());
}

}  // namespace vane
