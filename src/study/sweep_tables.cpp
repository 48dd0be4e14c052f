#include "study/sweep_tables.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "base/csv.hpp"
#include "base/output_files.hpp"
#include "base/text.hpp"
#include "output/curves.hpp"
#include "output/summary.hpp"
#include "run/exit_status.hpp"
#include "study/grid_convergence.hpp"

namespace vane {
namespace {

StudyEntry word_entry(const std::string& column, const std::string& text, int width = 12) {
    StudyEntry entry{column, text, column, fmt::format("{:>{}}", text, width)};
    if (!std::isnan(number_or_nan(text))) entry.value = number_or_nan(text);
    return entry;
}

StudyEntry figure_entry(const std::string& column, double value) {
    return {column, value, column, fmt::format("{:11.6g}", value)};
}

}  // namespace

SweepTables::SweepTables(const std::vector<SweptKey>& keys, const std::vector<SweepPoint>& points, Log& log)
    : keys_(keys),
      points_(points),
      log_(log),
      root_(points[0].folder.parent_path()),
      table_(root_ / "sweep.csv", log) {
    for (const SweepPoint& point : points) {
        for (const MeasureSettings& measure : point.input.measures) {
            if (std::ranges::count(measures_, measure.name) == 0) measures_.push_back(measure.name);
        }
    }
}

void SweepTables::add(const Result& result) {
    StudyRow row = values_of(points_[results_.size()]);
    row.push_back(word_entry("status", name_of(result.status)));
    row.push_back(figure_entry("iterations", result.iterations));
    row.push_back({"seconds", result.seconds, "seconds", fmt::format("{:.1f}", result.seconds)});
    std::ranges::copy(figures_of(result), std::back_inserter(row));
    table_.add(row);
    results_.push_back(result);
}

void SweepTables::finish() {
    write_grid_convergence();
    draw();
    log_.say("the output is in {}", root_.string());
}

StudyRow SweepTables::values_of(const SweepPoint& point, std::optional<std::size_t> but) const {
    StudyRow row;
    for (std::size_t k = 0; k < keys_.size(); ++k) {
        if (k != but) row.push_back(word_entry(keys_[k].key, point.values[k]));
    }
    return row;
}

StudyRow SweepTables::figures_of(const Result& result) const {
    StudyRow row{figure_entry("cl", result.cl), figure_entry("cd", result.cd), figure_entry("cm", result.cm)};
    row.back().heading.clear();
    const std::vector<std::string> taken{"cl", "cd", "cm", "status", "iterations", "seconds"};
    for (const std::string& name : measures_) {
        row.push_back(figure_entry(column_of_measure(name, taken),
                                   result.measures.contains(name) ? result.measures.at(name) : NAN));
    }
    return row;
}

// Estimates grid convergence for each combination of the other keys, from its three finest converged grids.
void SweepTables::write_grid_convergence() {
    const std::size_t key = std::ranges::find(keys_, "grid.refine", &SweptKey::key) - keys_.begin();
    if (key == keys_.size()) return;
    std::map<std::vector<std::string>, std::map<double, std::size_t, std::greater<>>> families;
    for (std::size_t p = 0; p < points_.size(); ++p) {
        std::vector<std::string> others = points_[p].values;
        others[key].clear();
        auto& family = families[others];
        const double refine = number_or_nan(points_[p].values[key]);
        if (refine > 0 && exit_status_of(results_[p].status) == exit_finished) family[refine] = p;
    }
    StudyTable table(root_ / "grid_convergence.csv", log_);
    for (const auto& [others, family] : families) {
        if (family.size() < 3) {
            log_.say("an order of convergence needs three grids that have converged, not {}", family.size());
            continue;
        }
        const std::vector<std::pair<double, std::size_t>> grids(family.begin(), family.end());
        std::array<StudyRow, 3> figures;
        for (int g = 0; g < 3; ++g) figures[g] = figures_of(results_[grids[g].second]);
        const StudyRow& finest = figures[0];
        for (std::size_t f = 0; f < finest.size(); ++f) {
            const auto on_grid = [&](int g) { return std::get<double>(figures[g][f].value); };
            const GridConvergence found = estimate_convergence(
                {grids[0].first, grids[1].first, grids[2].first}, {on_grid(0), on_grid(1), on_grid(2)});
            StudyRow row = values_of(points_[grids[0].second], key);
            row.insert(
                row.end(),
                {word_entry("quantity", finest[f].column, 16), word_entry("behaviour", found.behaviour),
                 figure_entry("finest", on_grid(0)), figure_entry("order", found.order),
                 figure_entry("extrapolated", found.extrapolated), figure_entry("gci", found.index)});
            table.add(row);
        }
    }
}

void SweepTables::draw() const {
    std::vector<LabelledRun> runs;
    for (std::size_t p = 0; p < points_.size(); ++p) {
        if (results_[p].iterations > 0)
            runs.push_back({fmt::format("{}", fmt::join(points_[p].values, ", ")), points_[p].folder,
                            points_[p].input.measures});
    }
    for (const auto& [name, picture] : overlay_runs(runs)) write_atomically(root_ / (name + ".png"), picture);
}

}  // namespace vane
