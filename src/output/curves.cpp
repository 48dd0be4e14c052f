#include "output/curves.hpp"

#include <algorithm>

#include "base/csv.hpp"
#include "base/output_files.hpp"
#include "output/stored_table.hpp"
#include "parallel/world.hpp"
#include "plot/plot.hpp"

namespace vane {
namespace {

std::string abscissa_of(const MeasureSettings& measure) {
    return {"xyz"[measure.curve.value().axis]};
}

std::string chart_over_reference(const MeasureSettings& measure, std::vector<Plot::Curve> curves) {
    curves.push_back({"reference", measure.curve.value().points, Plot::Style::dots, true});
    return plots_as_png({{.title = measure.field,
                          .axis_names = {abscissa_of(measure)},
                          .follows_reference = true,
                          .curves = curves}});
}

std::string table_of_curve(const MeasureSettings& measure, const CurvePoints& points) {
    std::string table = csv_header(std::array{abscissa_of(measure), measure.field});
    for (const auto& point : points) table += csv_row(point);
    return table;
}

CurvePoints read_trace(const std::filesystem::path& path) {
    const StoredTable table(path);
    return table.points(table.names().at(0), table.names().at(1));
}

}  // namespace

void write_curves(const std::filesystem::path& folder, std::span<const MeasureSettings> measures,
                  const MeasureEvaluator& evaluator) {
    const std::vector<std::string> names = file_names_of(measures);
    for (std::size_t m = 0; m < measures.size(); ++m) {
        if (!measures[m].curve) continue;
        const CurvePoints points = evaluator.trace(measures[m]);
        on_root(evaluator.surface().world(), [&] {
            write_atomically(folder / "curves" / (names[m] + ".csv"), table_of_curve(measures[m], points));
            write_atomically(folder / "curves" / "reference" / (names[m] + ".csv"),
                             table_of_curve(measures[m], measures[m].curve.value().points));
            write_atomically(folder / "curves" / (names[m] + ".png"),
                             chart_over_reference(measures[m], {{"computed", points}}));
        });
    }
}

std::vector<std::pair<std::string, std::string>> overlay_runs(std::span<const LabelledRun> runs) {
    std::vector<std::pair<std::string, std::string>> pictures;
    if (runs.empty()) return pictures;
    const std::vector<MeasureSettings>& first = runs.front().measures;
    for (std::size_t f = 0; f < first.size(); ++f) {
        const std::optional<ReferenceCurve>& curve = first[f].curve;
        if (!curve) continue;
        std::vector<Plot::Curve> lines;
        for (const LabelledRun& run : runs) {
            const auto same = std::ranges::find_if(run.measures, [&](const MeasureSettings& m) {
                return m.name == first[f].name && m.curve && m.curve->points == curve->points;
            });
            if (same == run.measures.end()) continue;
            const std::string name = file_names_of(run.measures)[same - run.measures.begin()];
            lines.push_back({run.label, read_trace(run.folder / "curves" / (name + ".csv"))});
        }
        pictures.emplace_back(file_names_of(first)[f], chart_over_reference(first[f], lines));
    }
    if (!pictures.empty()) return pictures;
    Plot residuals{"Largest residual", {"iteration"}, {false, true}};
    for (const LabelledRun& run : runs)
        residuals.curves.push_back({run.label, largest_residuals(StoredTable(run.folder / "history.csv"))});
    return {{"residuals", plots_as_png({residuals})}};
}

}  // namespace vane
