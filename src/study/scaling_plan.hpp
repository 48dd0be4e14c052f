#pragma once

#include <set>

#include "cli/commands.hpp"
#include "case/case.hpp"

namespace vane {

/// One run of a scaling study.
struct ScalingRun {
    int ranks = 1;
    std::vector<std::string> overrides;  ///< the user's, then the study's
    Case input;
};

/// From "1,2,4".
std::set<int> parse_rank_counts(const std::string& list);

/// The runs that the arguments of `vane scale` ask for, fewest ranks first. Each case is read here, so that a
/// fault is found before anything runs.
std::vector<ScalingRun> plan_scaling_study(const Arguments& arguments);

}  // namespace vane
