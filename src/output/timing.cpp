#include "output/timing.hpp"

#include <cmath>

namespace vane {

void RunTimer::count_iteration(double seconds) {
    ++iterations_;
    iterating_ += seconds;
}

Timing RunTimer::gather(const Communicator& world, std::int64_t cells) const {
    PhaseSeconds own = phase_seconds();
    double busy = 0;
    for (std::size_t p = 0; p < own.size(); ++p) {
        own[p] -= before_[p];
        if (const auto phase = static_cast<Phase>(p); phase != Phase::halo && phase != Phase::reduction)
            busy += own[p];
    }

    const auto balance = [&](double load) {
        const double mean = world.sum(load) / world.size();
        return mean / world.max(load);
    };
    Timing timing{.mean = own,
                  .largest = own,
                  .per_iteration = iterations_ > 0 ? world.max(iterating_) / iterations_ : NAN,
                  .cell_balance = balance(static_cast<double>(cells)),
                  .time_balance = balance(busy)};
    world.max(timing.largest);
    world.sum(timing.mean);
    for (double& seconds : timing.mean) seconds /= world.size();
    return timing;
}

}  // namespace vane
