#include "report/report.hpp"

#include "base/error.hpp"
#include "base/output_files.hpp"
#include "grid/files/read.hpp"
#include "report/html.hpp"
#include "report/sections.hpp"
#include "storage/solution_sampling.hpp"

namespace vane {
namespace {

std::vector<ReportSection>& registered_report_sections() {
    static std::vector<ReportSection> sections;
    return sections;
}

std::string sections_of_features(StoredRuns runs) {
    std::string sections;
    for (const ReportSection& section : registered_report_sections()) {
        std::string content;
        for (const StoredRun& run : runs) content += section.content(run);
        sections += html::section(section.heading, content);
    }
    return sections;
}

bool holds_study(const std::filesystem::path& folder) {
    return std::filesystem::exists(folder / "scaling.csv") || std::filesystem::exists(folder / "sweep.csv");
}

/// The output folders to report on. A case or sweep with no output of its own yet gives its stages or points.
std::vector<std::filesystem::path> outputs_in(const std::filesystem::path& folder) {
    for (const std::filesystem::path& candidate : {folder, folder / "results"}) {
        if (StoredRun::exists_in(candidate) || holds_study(candidate)) return {candidate};
    }
    for (const std::filesystem::path& parent : {folder / "stages", folder / "results/stages", folder}) {
        std::vector<std::filesystem::path> runs;
        std::error_code missing;
        for (const auto& entry : std::filesystem::directory_iterator(parent, missing)) {
            if (StoredRun::exists_in(entry)) runs.push_back(entry);
        }
        std::ranges::sort(runs);
        if (!runs.empty()) return runs;
    }
    reject("{}: {}", folder.string(),
           std::filesystem::is_directory(folder) ? "no run or study has written to this folder yet"
                                                 : "there is no such folder");
}

std::string title_of(StoredRuns runs, const std::filesystem::path& first) {
    if (titles_differ(runs)) return fmt::format("{} runs compared", runs.size());
    return runs.empty() || runs.front().setting({"title"}).is_null()
               ? first.string()
               : runs.front().setting({"title"}).get<std::string>();
}

std::optional<SolutionGrid> read_solution_grid(const StoredRun& run) {
    const std::filesystem::path file = solution_file(run.folder);
    if (!run.has_ended() || !std::filesystem::exists(file)) return {};
    Grid grid = read_grid({.path = file});
    const GridSummary summary = summarise(grid);
    return SolutionGrid{std::move(grid), summary};
}

std::string report_on(const std::vector<std::filesystem::path>& folders, Log& log) {
    std::vector<StoredRun> runs;
    std::vector<std::filesystem::path> studies;
    for (const std::filesystem::path& folder : folders) {
        if (StoredRun::exists_in(folder)) runs.emplace_back(folder, folder.string());
        if (holds_study(folder)) studies.push_back(folder);
    }
    if (runs.size() == 1) runs[0].label.clear();

    std::string warnings, fields, sweeps;
    for (const StoredRun& run : runs) {
        const std::optional<SolutionGrid> grid = read_solution_grid(run);
        for (const std::string& warning : warnings_of(run, grid ? &grid->summary : nullptr)) {
            warnings += html::warning(run.labelled(warning));
            log.say("warning: {}", run.labelled(warning));
        }
        fields += field_pictures(run, grid ? &*grid : nullptr);
    }
    for (const std::filesystem::path& folder : studies)
        sweeps +=
            html::section(studies.size() > 1 ? "Sweep " + folder.string() : "Sweep", sweep_tables(folder));

    return html::page(title_of(runs, folders.front()),
                      html::section("Verdict", verdict_tables(runs)) + html::section("Warnings", warnings) +
                          html::section("Histories", history_plots(runs)) +
                          html::section("Walls", wall_plots(runs)) +
                          html::section("Profiles and references", profile_plots(runs)) +
                          html::section("Flow field", fields) + sections_of_features(runs) +
                          html::section("Scaling", scaling_plots(studies)) + sweeps);
}

}  // namespace

void register_report_section(const ReportSection& section) {
    registered_report_sections().push_back(section);
}

void write_report(const std::filesystem::path& chosen, std::span<const std::filesystem::path> folders,
                  Log& log) {
    std::vector<std::filesystem::path> outputs;
    for (const std::filesystem::path& folder : folders)
        std::ranges::copy(outputs_in(folder), std::back_inserter(outputs));
    const std::filesystem::path home =
        outputs.front() == folders.front() / "results" ? outputs.front() : folders.front();
    const std::filesystem::path page = chosen.empty() ? home / "report.html" : chosen;
    try {
        write_atomically(page, report_on(outputs, log));
    } catch (const StoredRun::Json::exception& error) {
        reject("a summary is damaged, or is not Vane's: {}", error.what());
    }
    log.say("wrote {}", page.string());
}

}  // namespace vane
