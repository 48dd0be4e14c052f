#pragma once

#include <set>

#include "case/case.hpp"
#include "study/study_request.hpp"

namespace vane {

struct ScalingRequest : StudyRequest {
    std::string ranks;  ///< as in "1,2,4"
    bool weak = false;
    bool dry_run = false;
    std::optional<int> iterations;
    std::optional<std::string> launcher;
};

/// One run of a scaling study.
struct ScalingRun {
    int ranks = 1;
    std::vector<std::string> overrides;  ///< the user's, then the study's
    Case input;
};

/// From "1,2,4".
std::set<int> parse_rank_counts(const std::string& list);

/// The runs that a scaling study needs, fewest ranks first. Each case is read here, so that a
/// fault is found before anything runs.
std::vector<ScalingRun> plan_scaling_study(const ScalingRequest& request);

}  // namespace vane
