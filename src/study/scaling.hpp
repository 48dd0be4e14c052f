#pragma once

#include "study/scaling_plan.hpp"

namespace vane {

/// Launches and times a case on each rank count, and returns the exit status.
int run_scaling_study(const ScalingRequest& request);

}  // namespace vane
