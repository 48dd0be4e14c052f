#pragma once

#include <memory>

#include "case/case.hpp"
#include "measure/measures.hpp"
#include "parallel/log.hpp"
#include "parallel/world.hpp"
#include "run/monitor.hpp"

namespace vane {

Case load_case_on_all_ranks(const std::filesystem::path& path, std::span<const std::string> overrides);

Problem problem_of(const Case& input);

/// The case's grid, partitioned for `ranks` ranks.
Mesh mesh_for(const Case& input, ConnectedGrid grid, int ranks);

/// A case, checked in every way that needs no solving, and ready to iterate.
struct Setup {
    /// Developed inflows are solved only if `folder` is given.
    Setup(const Case& input, Log& log, const std::filesystem::path& folder = {});

    const SolutionFields& fields() const { return evaluator.fields(); }

    Mesh mesh;
    Problem problem;
    std::unique_ptr<Solver> solver;
    MeasureEvaluator evaluator;
    std::vector<std::unique_ptr<Monitor>> monitors;
};

}  // namespace vane
