#pragma once

#include <filesystem>

#include "measure/fields.hpp"
#include "measure/line_probe.hpp"
#include "measure/measures.hpp"
#include "measure/series.hpp"

// All ranks call these together.
namespace vane {

/// surfaces/NAME.csv for each boundary that has faces.
void write_surfaces(const std::filesystem::path& folder, const MeasureEvaluator& evaluator,
                    const Problem& problem);

/// lines/NAME.csv for each line. `probes` has one entry for each line.
void write_lines(const std::filesystem::path& folder, const Communicator& world,
                 std::span<const LineSettings> lines, std::span<const LineProbe> probes,
                 const SolutionFields& fields);

/// spectra/NAME.csv for each measure that has enough values after `start`. For the root alone.
void write_spectra(const std::filesystem::path& folder, const TimeSeries& series,
                   std::span<const MeasureSettings> measures, double start, double time_scale);

/// A row for each of a probe's points, with all fields.
void write_samples(const std::filesystem::path& path, const Communicator& world, const LineProbe& probe,
                   const SolutionFields& fields);

}  // namespace vane
