#pragma once

#include "run/exit_status.hpp"
#include "study/study_request.hpp"

namespace vane {

struct SweepRequest : StudyRequest {
    std::vector<std::string> varied;  ///< each a KEY=VALUES
    bool cold = false;
};

/// Runs a case for every combination of the values, and returns the exit status. All ranks call it together.
int run_sweep(const SweepRequest& request, const RunOptions& options);

}  // namespace vane
