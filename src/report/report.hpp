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

/// One page, which needs no other file, of the runs and studies whose output is in these folders. A case's
/// folder stands for its results/. Unless a path is `chosen`, it is report.html in the first. The log gets
/// the page's warnings.
void write_report(const std::filesystem::path& chosen, std::span<const std::filesystem::path> folders,
                  Log& log);

}  // namespace vane
