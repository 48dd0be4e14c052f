#include "run/stopping.hpp"

#include <csignal>

#include "run/setup.hpp"

namespace vane {
namespace {

volatile std::sig_atomic_t stop_signalled = 0;

}  // namespace

void stop_runs_on_signals() {
    for (const int signal : {SIGINT, SIGTERM, SIGUSR1})
        std::signal(signal, [](int /*signal*/) { stop_signalled = 1; });
    // A write beyond the limit on a file's size then fails, and is reported.
    std::signal(SIGXFSZ, SIG_IGN);
}

bool Stopwatch::must_stop(const std::optional<double>& max_seconds) const {
    return world().any(stop_signalled != 0 || seconds() >= max_seconds.value_or(HUGE_VAL));
}

}  // namespace vane
