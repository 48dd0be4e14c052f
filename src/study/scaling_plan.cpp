#include "study/scaling_plan.hpp"

#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "base/error.hpp"
#include "base/text.hpp"
#include "grid/planar.hpp"

namespace vane {
namespace {

/// The refinement factor per direction that gives about `growth` times the cells. It is the simplest binary
/// fraction that comes close, because grid sequencing needs cell counts that can be halved.
double refinement_for(double growth, int dimension) {
    constexpr double tolerance = 0.06;
    const double exact = std::pow(growth, 1.0 / dimension);
    for (int denominator = 1;; denominator *= 2) {
        const double factor = std::round(exact * denominator) / denominator;
        if (std::abs(std::pow(factor / exact, dimension) - 1) <= tolerance) return factor;
    }
}

/// The override that gives a case `growth` times its cells.
std::string refine_override(const Case& input, double growth) {
    const auto* grid = std::get_if<Grid>(&input.grid);
    if (grid == nullptr) {
        reject("{}: --weak refines the grid, so it needs a grid.generator, and this case reads a grid file",
               input.path.string());
    }
    if (!find_extrusions(*grid).empty()) {
        reject(
            "{}: --weak would refine this grid's one cell of span and make it 3D; leave out grid.span, or "
            "give "
            "it more cells",
            input.path.string());
    }
    const auto refine = nlohmann::json::parse(input.resolved).at("grid").at("refine").get<double>();
    return fmt::format("grid.refine={}", refine * refinement_for(growth, grid->dimension));
}

}  // namespace

std::set<int> parse_rank_counts(const std::string& list) {
    std::set<int> counts;
    std::istringstream items(list + ',');
    for (std::string item; std::getline(items, item, ',');) {
        const std::string_view digits = trim(item);
        int ranks = 0;
        const char* end = digits.data() + digits.size();
        if (std::from_chars(digits.data(), end, ranks).ptr != end || ranks < 1)
            reject("--ranks {}: '{}' is not a number of ranks; give whole numbers from 1, as in 1,2,4", list,
                   digits);
        if (!counts.insert(ranks).second) reject("--ranks {}: {} is given twice", list, ranks);
    }
    return counts;
}

std::vector<ScalingRun> plan_scaling_study(const ScalingRequest& request) {
    const std::set<int> counts = parse_rank_counts(request.ranks);
    std::vector<std::string> overrides = request.overrides;
    if (const std::optional<int> iterations = request.iterations) {
        if (*iterations < 1) reject("--iterations {}: give at least 1", *iterations);
        overrides.push_back(fmt::format("solver.max_iterations={}", *iterations));
    }
    const Case given = load_case(request.case_path, overrides);

    std::vector<ScalingRun> runs;
    for (const int ranks : counts) {
        ScalingRun& run = runs.emplace_back(ScalingRun{ranks, overrides, given});
        if (!request.weak) continue;
        run.overrides.push_back(refine_override(given, static_cast<double>(ranks) / *counts.begin()));
        run.input = load_case(request.case_path, run.overrides);
    }
    return runs;
}

}  // namespace vane
