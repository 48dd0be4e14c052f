#pragma once

#include <filesystem>
#include <span>

#include "parallel/log.hpp"

namespace vane {

struct StoredRun;

/// A feature's part of the page. `content` gives the HTML for one run, or nothing.
struct ReportSection {
    std::string heading;
    std::string (*content)(const StoredRun& run);
};

void register_report_section(const ReportSection& section);

/// Writes one self-contained HTML page on the runs and studies in `folders`. A case's folder stands for its
/// results/. The page goes to `chosen`, or by default to report.html in the first folder. The page's warnings
/// are also logged.
void write_report(const std::filesystem::path& chosen, std::span<const std::filesystem::path> folders,
                  Log& log);

}  // namespace vane
