#pragma once

#include "parallel/log.hpp"
#include "piv/mean_flow.hpp"

namespace vane {

struct PivReport {
    int maps = 0;
    int replaced = 0;
    MeanMap mean;
    std::optional<Spreading> spreading;
    std::vector<Vec<2>> computed;  ///< at the map's points, NaN outside the grid; empty without a solution
};

/// A solution's velocity at a map's points, in the plane at z. The mean velocity is used if the file has it.
std::vector<Vec<2>> solution_on_map(const std::filesystem::path& solution, const VectorMap& map, double z);

void write_piv_report(const std::filesystem::path& folder, const PivReport& report, Log& log);

}  // namespace vane
