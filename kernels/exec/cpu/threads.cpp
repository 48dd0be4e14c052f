#include <omp.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <optional>
#include <thread>

#include "kernels/exec/cpu/launch.hpp"
#include "kernels/exec/cpu/thread_count.hpp"

namespace vane {
namespace {

/// Empty if the user has set the number of threads.
std::optional<cpu::ThreadCount> thread_count;

double seconds_on(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

void cpu::share(Index count, Index work, Body body, const void* context) {
    constexpr Index work_per_thread = 1024;  // less than this costs more to distribute than to do
    const Index most_parts = std::min(count, work / work_per_thread);
    if (most_parts <= 1) return body(context, 0, count);
    const double began = seconds_on(CLOCK_MONOTONIC);
    const int threads = thread_count ? thread_count->at(began) : omp_get_max_threads();
    if (threads == 1) return body(context, 0, count);

    // A thread's CPU clock stops while the thread is descheduled, but reading it takes a system call. So a
    // short loop is timed by the wall clock of its quickest part, the one least likely to have been
    // interrupted.
    const auto parts = static_cast<int>(std::min<Index>(threads, most_parts));
    const bool is_long = work / parts >= 16 * work_per_thread;
    const clockid_t clock = is_long ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC;
    double total = 0;
    double quickest = HUGE_VAL;
#pragma omp parallel for schedule(static, 1) num_threads(threads) reduction(+ : total) reduction(min : quickest)
    for (int part = 0; part < parts; ++part) {
        const double start = seconds_on(clock);
        body(context, count * part / parts, count * (part + 1) / parts);
        const double taken = seconds_on(clock) - start;
        total += taken;
        quickest = std::min(quickest, taken);
    }
    const double ended = seconds_on(CLOCK_MONOTONIC);
    if (thread_count) thread_count->record(ended, ended - began, is_long ? total : parts * quickest);
}

void device::claim_share(int /*node_rank*/, int node_size) {
    if (std::getenv("OMP_NUM_THREADS") != nullptr) return;
    const int share = static_cast<int>(std::thread::hardware_concurrency()) / node_size;
    thread_count.emplace(std::clamp(share, 1, omp_get_num_procs()));
}

}  // namespace vane
