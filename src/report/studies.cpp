#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "plot/plot.hpp"
#include "report/html.hpp"
#include "report/sections.hpp"

namespace vane {
namespace {

std::vector<html::Row> rows_of_file(const std::filesystem::path& path, std::size_t most_columns = SIZE_MAX) {
    std::vector<html::Row> rows;
    for_each_csv_row(path, [&](const std::vector<std::string>& cells) {
        html::Row& row = rows.emplace_back();
        for (const std::string& cell : std::span(cells).first(std::min(cells.size(), most_columns))) {
            const double number = number_or_nan(cell);
            row.push_back(
                {std::isnan(number) || number == std::round(number) ? cell : fmt::format("{:.5g}", number)});
        }
    });
    return rows;
}

Plot phase_plot(const std::string& label, const StoredTable& study) {
    constexpr std::string_view prefix = "seconds_";
    Plot plot{label + "Where the time goes", {"ranks", "share of the run"}, {true, false}};
    for (const std::string& name : study.names()) {
        if (!name.starts_with(prefix) || name == "seconds_per_iteration") continue;
        CurvePoints points = study.points("ranks", name);
        for (std::size_t n = 0; n < std::min(points.size(), study["seconds"].size()); ++n)
            points[n][1] /= study["seconds"][n];
        if (std::ranges::any_of(points, [](const auto& point) { return point[1] > 0.08; }))
            plot.curves.push_back({name.substr(prefix.size()), points, Plot::Style::both});
    }
    return plot;
}

}  // namespace

std::string scaling_plots(std::span<const std::filesystem::path> folders) {
    Plot speed{"Speed-up", {"ranks"}, {true, true}};
    Plot efficiency{"Efficiency", {"ranks"}, {true, false}};
    std::string tables, phases;
    for (const std::filesystem::path& folder : folders) {
        const StoredTable study(folder / "scaling.csv");
        if (study["ranks"].empty()) continue;
        const std::string label = folders.size() > 1 ? folder.string() + ": " : "";
        const double fewest = study["ranks"].front(), most = study["ranks"].back();
        speed.curves.push_back(
            {label + "ideal", {{fewest, 1}, {most, most / fewest}}, Plot::Style::line, true});
        for (const auto& [plot, column] :
             {std::pair{&speed, std::string("speedup")}, {&efficiency, "efficiency"}}) {
            plot->curves.push_back({label + "whole run", study.points("ranks", column), Plot::Style::both});
            plot->curves.push_back({label + "an iteration", study.points("ranks", column + "_per_iteration"),
                                    Plot::Style::both});
        }
        tables += html::note(label) + html::table(rows_of_file(folder / "scaling.csv", 8)) + html::note("");
        phases += plot_as_svg(phase_plot(label, study));
    }
    return tables + plot_as_svg(speed) + plot_as_svg(efficiency) + phases;
}

// Each result is plotted against the last numeric key, with one curve for each combination of the other keys.
std::string sweep_tables(const std::filesystem::path& folder) {
    const std::vector<html::Row> rows = rows_of_file(folder / "sweep.csv");
    const StoredTable sweep(folder / "sweep.csv");
    const std::vector<std::string>& names = sweep.names();
    const auto keys = static_cast<std::size_t>(std::ranges::find(names, "status") - names.begin());
    std::optional<std::size_t> abscissa;
    for (std::size_t k = 0; k < keys; ++k) {
        if (std::ranges::none_of(sweep[names[k]], [](double value) { return std::isnan(value); }))
            abscissa = k;
    }
    std::string figures = html::table(rows) + html::table(rows_of_file(folder / "grid_convergence.csv"));
    if (!figures.empty()) figures += html::note("");
    for (std::size_t c = keys + 3; abscissa && c < names.size(); ++c) {
        const CurvePoints points = sweep.points(names[*abscissa], names[c]);
        std::map<std::string, CurvePoints> families;
        for (std::size_t n = 0; n < points.size() && n + 1 < rows.size(); ++n) {
            std::vector<std::string> others;
            for (std::size_t k = 0; k < keys; ++k) {
                if (k != abscissa) others.push_back(rows[n + 1][k].text);
            }
            families[fmt::to_string(fmt::join(others, ", "))].push_back(points[n]);
        }
        Plot plot{names[c], {names[*abscissa]}};
        for (auto& [name, family] : families) {
            std::ranges::sort(family, {}, [](const auto& point) { return point[0]; });
            plot.curves.push_back({name, family, Plot::Style::both});
        }
        figures += plot_as_svg(plot);
    }
    return figures;
}

}  // namespace vane
