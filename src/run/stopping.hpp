#pragma once

#include <chrono>
#include <optional>

namespace vane {

/// From now on SIGINT, SIGTERM and SIGUSR1 make a run stop after its present iteration.
void stop_runs_on_signals();

class Stopwatch {
public:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }
    /// Whether any rank has received a stop signal or reached the time limit. All ranks call it together.
    bool must_stop(const std::optional<double>& max_seconds) const;

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point began_ = Clock::now();
};

}  // namespace vane
