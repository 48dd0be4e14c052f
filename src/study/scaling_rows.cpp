#include "study/scaling_rows.hpp"

#include <cmath>

#include "run/memory.hpp"
#include "run/setup.hpp"
#include "solver/solver.hpp"
#include "study/decomposition.hpp"

namespace vane {
namespace {

StudyEntry count_entry(const char* column, double count, const char* heading) {
    return {column, count, heading, fmt::format("{:.0f}", count)};
}

StudyEntry number_entry(const char* column, double number, const char* heading) {
    return {column, number, heading, std::isnan(number) ? "-" : fmt::format("{:.4g}", number)};
}

StudyEntry share_entry(const char* column, double share, const char* heading) {
    return {column, share, heading, std::isnan(share) ? "-" : fmt::format("{:.1f}%", 100 * share)};
}

StudyEntry bytes_entry(const char* column, double bytes, const char* heading) {
    return {column, std::round(bytes), heading, describe_bytes(bytes)};
}

}  // namespace

StudyRow scaling_row(const Summary& run, const Summary& first) {
    const Result& result = run.result;
    const Timing& timing = run.timing;
    const auto cells = static_cast<double>(run.cells);
    // Speed is measured in cells per second, which also serves weak scaling. It is NaN for a run cut short.
    const bool cut_short = result.status == Status::diverged || result.status == Status::stopped;
    const double work = cut_short ? NAN : cells / static_cast<double>(first.cells);
    const double speedup = work * (first.result.seconds / result.seconds);
    const double iteration_speedup = work * (first.timing.per_iteration / timing.per_iteration);
    const double ideal = static_cast<double>(run.ranks) / first.ranks;

    StudyRow row{count_entry("ranks", run.ranks, "ranks"),
                 count_entry("cells", cells, "cells"),
                 {"status", name_of(result.status), "status", name_of(result.status)},
                 count_entry("iterations", result.iterations, "iterations"),
                 number_entry("seconds", result.seconds, "seconds"),
                 number_entry("speedup", speedup, "speed-up"),
                 share_entry("efficiency", speedup / ideal, "efficiency"),
                 number_entry("seconds_per_iteration", timing.per_iteration, "s/iter."),
                 {"speedup_per_iteration", iteration_speedup},
                 share_entry("efficiency_per_iteration", iteration_speedup / ideal, "eff./iter."),
                 {"load_balance_cells", timing.cell_balance},
                 share_entry("load_balance_time", timing.time_balance, "balance")};
    for (std::size_t p = 0; p < phase_names.size(); ++p)
        row.push_back({fmt::format("seconds_{}", phase_names[p]), timing.mean[p]});
    return row;
}

StudyRow decomposition_row(const ScalingRun& run, const Mesh& mesh) {
    const Decomposition split =
        measure_decomposition(mesh.solved.grid, mesh.parts, run.ranks, run.input.solver.ghost_layers());
    const auto cells = static_cast<double>(mesh.user.cells());
    const double bytes = bytes_per_cell(mesh.dimension(), problem_of(run.input));
    return {count_entry("ranks", run.ranks, "ranks"),
            count_entry("cells", cells, "cells"),
            count_entry("parts", static_cast<double>(mesh.parts.size()), "parts"),
            {"thinnest_part", static_cast<double>(split.thinnest)},
            {"coarse_levels", static_cast<double>(mesh.coarse_levels)},
            {"cells_min", split.cells.least},
            {"cells_mean", split.cells.mean, "least/mean/most cells",
             fmt::format("{}/{:.0f}/{}", split.cells.least, split.cells.mean, split.cells.most)},
            {"cells_max", split.cells.most},
            share_entry("imbalance", split.cells.most / split.cells.mean - 1, "imbalance"),
            {"halo_cells_mean", split.halo_cells.mean, "mean/most halo",
             fmt::format("{:.0f}/{}", split.halo_cells.mean, split.halo_cells.most)},
            {"halo_cells_max", split.halo_cells.most},
            share_entry("halo_share", split.halo_cells.mean / split.cells.mean, "share"),
            {"neighbours_mean", split.neighbours.mean, "neighbours",
             fmt::format("{:.1f}/{}", split.neighbours.mean, split.neighbours.most)},
            {"neighbours_max", split.neighbours.most},
            bytes_entry("bytes_per_rank", bytes * split.cells.most, "memory/rank"),
            bytes_entry("bytes", bytes * cells, "in all")};
}

}  // namespace vane
