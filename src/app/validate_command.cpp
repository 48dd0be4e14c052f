#include <algorithm>

#include "app/commands.hpp"
#include "app/run.hpp"
#include "app/setup.hpp"
#include "app/shipped.hpp"
#include "app/stages.hpp"
#include "output/files.hpp"
#include "output/stream.hpp"
#include "output/validation.hpp"

namespace vane {
namespace {

struct PlannedTrial {
    CaseTrial trial;
    Case input;
};

PlannedTrial plan_trial(CaseTrial trial, const std::filesystem::path& path, const Arguments& arguments) {
    std::vector<std::string> overrides = arguments.overrides;
    if (!trial.variant.empty()) overrides.push_back("variant=" + trial.variant);
    trial.run.label = trial.variant;
    Case input;
    require_one_run();
    world().agree([&] {
        try {
            input = load_case(path, overrides);
        } catch (const MissingData& missing) {
            trial.skipped = missing.lack;
        }
    });
    if (!trial.skipped.empty()) return {trial};
    trial.title = input.title;
    if (trial.variant.empty()) trial.run.label = input.turbulence.model;
    if (input.slow && arguments.names.empty() && !arguments.all)
        trial.skipped = "it is slow; name it, or give --all";
    return {trial, input};
}

/// A shipped case is copied to where its results go; any other name is a path.
void plan_case(const std::string& name, const std::filesystem::path& root, const Arguments& arguments,
               std::vector<PlannedTrial>& plan) {
    const std::filesystem::path folder = root / name_of_case(name);
    const bool is_path = std::ranges::count(shipped_cases(), name) == 0 && std::filesystem::exists(name);
    if (!is_path) on_root(world(), [&] { copy_shipped_case(name, folder, true); });
    const std::filesystem::path path = is_path ? std::filesystem::path(name) : folder;
    plan.push_back(plan_trial({.name = name_of_case(name), .run = {.folder = folder}}, path, arguments));
    if (!arguments.all) return;
    const std::vector<std::string> variants = plan.back().input.variants;
    const std::vector<std::string> folders = safe_file_names(variants);
    for (std::size_t v = 0; v < variants.size(); ++v) {
        const CaseTrial trial{.name = name_of_case(name),
                              .variant = variants[v],
                              .run = {.folder = folder / "variants" / folders[v]}};
        plan.push_back(plan_trial(trial, path, arguments));
    }
}

void carry_out(CaseTrial& trial, const Case& input, bool resume) {
    const std::filesystem::path& folder = trial.run.folder;
    if (!resume) forget_run(folder);
    trial.result = run_unless_done(input, {.output = folder});
    trial.absent_curves = input.absent_curves;
    if (trial.result.iterations == 0 && !input.stages.empty()) return;  // a stage has failed
    trial.run.measures = with_stage_results(input, folder).measures;
    on_root(world(), [&] { trial.cells = read_summary(folder).cells; });
}

}  // namespace

int validate_command(const Arguments& arguments) {
    const std::filesystem::path root = arguments.output.empty() ? "validation" : arguments.output;
    std::vector<PlannedTrial> plan;
    for (const std::string& name : arguments.names.empty() ? shipped_cases() : arguments.names)
        plan_case(name, root, arguments, plan);

    Log log(root_output());
    std::vector<CaseTrial> trials;
    for (auto& [trial, input] : plan) {
        if (trial.skipped.empty()) carry_out(trial, input, arguments.resume);
        report_trial(trials.emplace_back(trial), log);
    }
    on_root(world(), [&] {
        write_whole(root / "junit.xml", junit_of(trials));
        write_validation_page(arguments.page.empty() ? root / "validation.md" : arguments.page, trials);
    });
    return report_totals(trials, log) == 0 ? exit_finished : exit_failed;
}

}  // namespace vane
