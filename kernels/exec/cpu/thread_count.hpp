#pragma once

#include <algorithm>

namespace vane::cpu {

/// Chooses how many threads share a loop. A loop ends when its last thread does, so where other programs hold
/// some of the cores, most of the time goes to waiting for a thread that is not running. This keeps an
/// account of the time that threads save. When that is overdrawn it halves their number, and later tries more
/// again. All times are in seconds.
class ThreadCount {
public:
    explicit ThreadCount(int most) : most_(most), count_(most) {}

    /// For a loop that begins now.
    int at(double now) {
        if (count_ < most_ && now >= retry_at_) change_to(std::min(2 * count_, most_), now);
        return count_;
    }

    /// Notes a shared loop that has just ended, and that one thread would have taken `alone` for.
    void record(double now, double elapsed, double alone) {
        saved_ = std::min(saved_ + alone - elapsed, most_saved);
        if (saved_ == most_saved && count_ == most_) pause_ = shortest_pause;
        if (saved_ >= 0) return;
        change_to(std::max(count_ / 2, 1), now);
        pause_ = std::min(2 * pause_, longest_pause);
    }

private:
    /// Enough to start or wake the threads, but less than a scheduler's time slice.
    static constexpr double advance = 0.002;
    /// Enough to pass over a hiccup of an idle machine.
    static constexpr double most_saved = 0.05;
    /// A trial that fails costs a few time slices, so it may not come often.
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
