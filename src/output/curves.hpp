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

/// For each reference curve of the first run, returns its name and a PNG of all runs that share the curve.
/// Without reference curves, returns "residuals": each run's largest residual against the iteration.
std::vector<std::pair<std::string, std::string>> overlay_runs(std::span<const LabelledRun> runs);

}  // namespace vane
