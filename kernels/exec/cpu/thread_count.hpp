#pragma once

#include <algorithm>

namespace vane::cpu {

/// Chooses how many threads share a loop. A loop ends when its last thread does, so if other programs occupy
/// some cores, most of the time is spent waiting for a descheduled thread. This class sums the time saved
/// against a single thread. When the sum turns negative it halves the thread count, and after a pause tries
/// more threads again. All times are in seconds.
class ThreadCount {
public:
    explicit ThreadCount(int most) : most_(most), count_(most) {}

    /// The thread count for a loop that begins now.
    int at(double now) {
        if (count_ < most_ && now >= retry_at_) change_to(std::min(2 * count_, most_), now);
        return count_;
    }

    /// Records a parallel loop that has just taken `elapsed`, and would have taken `alone` on one thread.
    void record(double now, double elapsed, double alone) {
        saved_ = std::min(saved_ + alone - elapsed, most_saved);
        if (saved_ == most_saved && count_ == most_) pause_ = shortest_pause;
        if (saved_ >= 0) return;
        change_to(std::max(count_ / 2, 1), now);
        pause_ = std::min(2 * pause_, longest_pause);
    }

private:
    /// The initial value of the sum: enough to start or wake the threads, but less than a scheduler's time
    /// slice.
    static constexpr double advance = 0.002;
    /// The cap on the sum: enough to absorb a brief stall on an idle machine.
    static constexpr double most_saved = 0.05;
    /// The pause before more threads are tried. A failed trial costs a few time slices, so trials must be
    /// rare.
    static constexpr double shortest_pause = 0.2;
    static constexpr double longest_pause = 3.2;

    void change_to(int count, double now) {
        count_ = count;
        saved_ = advance;
        retry_at_ = now + pause_;
    }

    int most_;
    int count_;
    double saved_ = advance;
    double pause_ = shortest_pause;
    double retry_at_ = 0;
};

}  // namespace vane::cpu
