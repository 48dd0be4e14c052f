#pragma once

#include <memory>

#include "case/case.hpp"
#include "measure/line_probe.hpp"
#include "measure/measures.hpp"
#include "measure/recorded_points.hpp"
#include "measure/slice.hpp"
#include "parallel/log.hpp"

namespace vane {

/// All ranks. The first call starts MPI, if a launcher started this process.
const Communicator& world();

/// Rejects ranks that MPI has not joined, each of which would solve the whole case.
void require_one_run();
Case load_case_on_all_ranks(const std::filesystem::path& path, std::span<const std::string> overrides);

Problem problem_of(const Case& input);

/// The case's grid as a run on so many ranks divides it.
Mesh mesh_for(const Case& input, ClosedGrid grid, int ranks);

/// A case, checked in every way that needs no solving, and ready to iterate.
struct Setup {
    /// Developed inflows are solved only if there is a folder for them.
    Setup(const Case& input, Log& log, const std::filesystem::path& folder = {});

    Mesh mesh;
    Problem problem;
    std::unique_ptr<Solver> solver;
    MeasureEvaluator evaluator;
    std::vector<LineProbe> probes;
    std::vector<Slice> slices;
    std::optional<CrossSections> sections;
    std::vector<RecordedPoints> recordings;
};

}  // namespace vane
