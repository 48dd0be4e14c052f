#include "study/validation.hpp"

#include <algorithm>

#include "base/output_files.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"
#include "run/stages.hpp"
#include "study/shipped_cases.hpp"
#include "study/validation_report.hpp"

namespace vane {
namespace {

struct PlannedValidation {
    ValidationRun validation;
    Case input;
};

PlannedValidation plan_validation_run(ValidationRun validation, const std::filesystem::path& path,
                                      const ValidationRequest& request) {
    std::vector<std::string> overrides = request.overrides;
    if (!validation.variant.empty()) overrides.push_back("variant=" + validation.variant);
    validation.run.label = validation.variant;
    Case input;
    require_one_run();
    world().agree([&] {
        try {
            input = load_case(path, overrides);
        } catch (const MissingData& missing) {
            validation.skipped = missing.lack;
        }
    });
    if (!validation.skipped.empty()) return {validation};
    validation.title = input.title;
    if (validation.variant.empty()) validation.run.label = input.turbulence.model;
    if (input.slow && request.names.empty() && !request.all)
        validation.skipped = "it is slow; name it, or give --all";
    return {validation, input};
}

/// A shipped case is copied to where its results go; any other name is a path.
void plan_case(const std::string& name, const std::filesystem::path& root, const ValidationRequest& request,
               std::vector<PlannedValidation>& plan) {
    const std::filesystem::path folder = root / name_of_case(name);
    const bool is_path = std::ranges::count(shipped_cases(), name) == 0 && std::filesystem::exists(name);
    if (!is_path) on_root(world(), [&] { copy_shipped_case(name, folder, true); });
    const std::filesystem::path path = is_path ? std::filesystem::path(name) : folder;
    plan.push_back(
        plan_validation_run({.name = name_of_case(name), .run = {.folder = folder}}, path, request));
    if (!request.all) return;
    const std::vector<std::string> variants = plan.back().input.variants;
    const std::vector<std::string> folders = safe_file_names(variants);
    for (std::size_t v = 0; v < variants.size(); ++v) {
        const ValidationRun validation{.name = name_of_case(name),
                                       .variant = variants[v],
                                       .run = {.folder = folder / "variants" / folders[v]}};
        plan.push_back(plan_validation_run(validation, path, request));
    }
}

void execute_validation(ValidationRun& validation, const Case& input, bool resume) {
    const std::filesystem::path& folder = validation.run.folder;
    if (!resume) forget_run(folder);
    validation.result = run_unless_done(input, {.output = folder});
    validation.absent_curves = input.absent_curves;
    if (validation.result.iterations == 0 && !input.stages.empty()) return;  // a stage has failed
    validation.run.measures = with_stage_results(input, folder).measures;
    on_root(world(), [&] { validation.cells = read_summary(folder).cells; });
}

}  // namespace

int run_validation(const ValidationRequest& request, Log& log) {
    const std::filesystem::path root = request.output.empty() ? "validation" : request.output;
    std::vector<PlannedValidation> plan;
    for (const std::string& name : request.names.empty() ? shipped_cases() : request.names)
        plan_case(name, root, request, plan);

    std::vector<ValidationRun> validations;
    for (auto& [validation, input] : plan) {
        if (validation.skipped.empty()) execute_validation(validation, input, request.resume);
        report_validation_run(validations.emplace_back(validation), log);
    }
    on_root(world(), [&] {
        write_atomically(root / "junit.xml", junit_of(validations));
        write_validation_page(request.page.empty() ? root / "validation.md" : request.page, validations);
    });
    return report_totals(validations, log);
}

}  // namespace vane
