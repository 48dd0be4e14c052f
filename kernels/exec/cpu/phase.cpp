#include "kernels/exec/phase.hpp"

#include <chrono>
#include <utility>

namespace vane {
namespace {

struct PhaseClock {
    Phase current = Phase::other;
    std::chrono::steady_clock::time_point since = std::chrono::steady_clock::now();
    PhaseSeconds seconds{};

    /// Returns the previous phase.
    Phase enter(Phase next) {
        const auto now = std::chrono::steady_clock::now();
        seconds[static_cast<int>(current)] +=
            std::chrono::duration<double>(now - std::exchange(since, now)).count();
        return std::exchange(current, next);
    }
} phase_clock;

}  // namespace

InPhase::InPhase(Phase phase) : interrupted_(phase_clock.enter(phase)) {}

InPhase::~InPhase() {
    phase_clock.enter(interrupted_);
}

PhaseSeconds phase_seconds() {
    phase_clock.enter(phase_clock.current);
    return phase_clock.seconds;
}

}  // namespace vane
