#pragma once

#include "vane/vane.hpp"

namespace vane {

enum ExitStatus : int {
    exit_finished = 0,
    exit_failed = 1,
    exit_bad_input = 2,
    exit_diverged = 3,
    exit_iteration_limit = 4,
    exit_stopped = 5,
};

inline ExitStatus exit_status_of(Status status) {
    switch (status) {
        case Status::diverged:
            return exit_diverged;
        case Status::not_converged:
            return exit_iteration_limit;
        case Status::stopped:
            return exit_stopped;
        default:
            return exit_finished;
    }
}

}  // namespace vane
