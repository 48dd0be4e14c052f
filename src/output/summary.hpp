#pragma once

#include <filesystem>

#include "case/case.hpp"
#include "measure/sections.hpp"
#include "output/timing.hpp"
#include "vane/vane.hpp"

namespace vane {

const char* name_of(Status status);

struct Summary {
    Result result;
    std::int64_t cells = 0;
    int ranks = 1;
    double cd_pressure = 0;
    double cd_viscous = 0;
    Timing timing;
    std::vector<std::pair<std::string, double>> residuals;  ///< each over its largest value so far
    std::optional<DuctReport> duct;
    std::optional<double> averaging_time;
    std::vector<std::string> warnings;
};

void write_summary(const std::filesystem::path& folder, const Case& setup, const Summary& summary);
/// Reads back all but the residuals, the drag components, the duct report and the warnings.
Summary read_summary(const std::filesystem::path& folder);

}  // namespace vane
