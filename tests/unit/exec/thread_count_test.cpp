// The choice of the number of threads, on a model of a machine with a clock of its own.
#include "kernels/exec/cpu/thread_count.hpp"

#include <gtest/gtest.h>

#include <random>

namespace vane::cpu {
namespace {

/// Each loop takes one thread 100 microseconds. With more threads than free cores, one loop in twenty waits
/// for a time slice.
class ModelMachine {
public:
    explicit ModelMachine(int cores, unsigned seed) : count_(cores), random_(seed) {}

    /// The time of so many loops, over their time on one thread.
    double relative_time(int loops, int free_cores) {
        const double began = now_;
        for (int n = 0; n < loops; ++n) {
            const int threads = count_.at(now_);
            const bool stalls = threads > free_cores && random_() % 20 == 0;
            run(threads, stalls ? time_slice : 0);
        }
        return (now_ - began) / (loops * alone);
    }

    void hiccup(double seconds) { run(count_.at(now_), seconds); }

private:
    static constexpr double alone = 1e-4;
    static constexpr double time_slice = 8e-3;

    void run(int threads, double wait) {
        const double elapsed = alone / threads + wait;
        now_ += elapsed;
        if (threads > 1) count_.record(now_, elapsed, alone);
    }

    ThreadCount count_;
    std::mt19937 random_;
    double now_ = 1000;
};

TEST(ThreadCount, UsesAllCoresOfAnIdleMachineDespiteHiccups) {
    ModelMachine machine(8, 1);
    for (int n = 0; n < 10; ++n) {
        EXPECT_NEAR(machine.relative_time(1000, 8), 1.0 / 8, 1e-6);
        machine.hiccup(0.02);
    }
}

TEST(ThreadCount, IsLittleSlowerThanOneThreadOnAFullMachine) {
    // All threads throughout would take four times as long as one.
    for (unsigned seed = 0; seed < 20; ++seed) {
        for (const int cores : {2, 8, 64}) EXPECT_LT(ModelMachine(cores, seed).relative_time(10000, 1), 1.2);
    }
}

TEST(ThreadCount, KeepsTheCoresThatAreFree) {
    for (unsigned seed = 0; seed < 20; ++seed)
        EXPECT_LT(ModelMachine(16, seed).relative_time(100000, 4), 1.1 / 4);
}

TEST(ThreadCount, TakesAllCoresAgainOnceTheyAreFree) {
    ModelMachine machine(8, 1);
    machine.relative_time(200000, 1);
    machine.relative_time(400000, 8);
    EXPECT_NEAR(machine.relative_time(1000, 8), 1.0 / 8, 1e-6);
}

}  // namespace
}  // namespace vane::cpu
