#include "output/curves.hpp"

#include <algorithm>

#include "base/output_files.hpp"
#include "plot/maps.hpp"
#include "output/stored_table.hpp"
#include "storage/stream.hpp"

namespace vane {
namespace {

std::string abscissa_of(const MeasureSettings& measure) {
    return {"xyz"[measure.curve.value().axis]};
}

std::string chart_over_reference(const MeasureSettings& measure, const std::vector<Trace>& lines) {
    return overlay_chart(measure.field, abscissa_of(measure), {"reference", measure.curve.value().points},
                         lines);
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

CurvePoints read_residuals(const LabelledRun& run) {
    CurvePoints points = largest_residuals(StoredTable(run.folder / "history.csv"));
    for (auto& point : points) point[1] = std::log10(point[1]);
    return points;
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
        std::vector<Trace> lines;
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
    std::vector<Trace> lines;
    for (const LabelledRun& run : runs) lines.push_back({run.label, read_residuals(run)});
    return {{"residuals", overlay_chart("log10 of the largest residual", "iteration", {}, lines)}};
}

}  // namespace vane
