#pragma once

#include <filesystem>

#include "output/curves.hpp"
#include "output/summary.hpp"
#include "parallel/log.hpp"

// The results of `vane validate`, as a log, as JUnit XML and as a Markdown page.
namespace vane {

/// A case, or one variant of it.
struct ValidationRun {
    std::string name;
    std::string variant;
    std::string title;
    std::string skipped;  ///< why the run was skipped; empty if it ran
    LabelledRun run;
    std::vector<std::string> absent_curves;
    Result result;
    std::int64_t cells = 0;

    std::string full_name() const { return variant.empty() ? name : name + "/" + variant; }
    bool has_ended_well() const {
        return result.status == Status::converged || result.status == Status::finished;
    }
};

void report_validation_run(const ValidationRun& validation, Log& log);
/// Returns the number of failures.
int report_totals(std::span<const ValidationRun> validations, Log& log);

std::string junit_of(std::span<const ValidationRun> validations);
/// Markdown, with its pictures in pictures/STEM beside it.
void write_validation_page(const std::filesystem::path& page, std::span<const ValidationRun> validations);

}  // namespace vane
