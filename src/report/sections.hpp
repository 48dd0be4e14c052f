#pragma once

#include "grid/quality.hpp"
#include "report/stored_run.hpp"

// The contents of a report's sections, in HTML. Each is empty if the runs have nothing for it.
namespace vane {

/// The grid in a run's solution.cgns, which a report reads only once.
struct SolutionGrid {
    Grid grid;
    GridSummary summary;
};

std::string verdict_tables(StoredRuns runs);
/// In plain text. `grid` is null if the run has written none.
std::vector<std::string> warnings_of(const StoredRun& run, const GridSummary* grid);

std::string history_plots(StoredRuns runs);
std::string wall_plots(StoredRuns runs);
std::string profile_plots(StoredRuns runs);

/// The case's slices or, without any, a mid-plane cut of the solution. `grid` is null if there is no
/// solution.
std::string field_pictures(const StoredRun& run, const SolutionGrid* grid);
/// A PNG file as a figure; empty if there is no such file.
std::string stored_picture(const std::string& caption, const std::filesystem::path& path);

std::string scaling_plots(std::span<const std::filesystem::path> folders);
std::string sweep_tables(const std::filesystem::path& folder);

}  // namespace vane
