#pragma once

#include <filesystem>

#include "measure/measures.hpp"

namespace vane {

/// curves/NAME.csv and .png for each reference curve. All ranks call it together.
void write_curves(const std::filesystem::path& folder, std::span<const MeasureSettings> measures,
                  const MeasureEvaluator& evaluator);

/// One of several runs that are compared.
struct LabelledRun {
    std::string label;
    std::filesystem::path folder;
    std::vector<MeasureSettings> measures;
};

/// For each of the first run's reference curves, its name and a picture of all the runs that share it.
/// Without any, the picture is "residuals", of the largest in each iteration.
std::vector<std::pair<std::string, std::string>> overlay_runs(std::span<const LabelledRun> runs);

}  // namespace vane
