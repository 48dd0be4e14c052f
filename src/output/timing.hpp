#pragma once

#include <cstdint>

#include "kernels/exec/phase.hpp"
#include "parallel/communicator.hpp"

namespace vane {

/// Where the ranks of a run spent their time. A balance is the mean over the ranks divided by the largest.
struct Timing {
    PhaseSeconds mean{};
    PhaseSeconds largest{};
    double per_iteration = 0;  ///< on the finest grid; NaN if the run took no step there
    double cell_balance = 1;
    double time_balance = 1;  ///< of the time outside halos and reductions, where ranks wait for each other
};

/// Times one run from construction on, since a program may make several runs in turn.
class RunTimer {
public:
    void count_iteration(double seconds);
    /// All ranks call it together, each with its own number of cells.
    Timing gather(const Communicator& world, std::int64_t cells) const;

private:
    PhaseSeconds before_ = phase_seconds();
    int iterations_ = 0;
    double iterating_ = 0;
};

}  // namespace vane
