#pragma once

#include <array>
#include <string>
#include <vector>

#include "kernel.h"

namespace ptxrun {

/// Counts the instructions and memory traffic of one launch.
class Counter {
public:
    /// The instructions on a path through the kernel, and the loads on it that wait for each other.
    using Length = std::array<u64, 2>;

    explicit Counter(const Kernel& kernel);

    /// `access` is as kernel.h describes it.
    void count_access(u32 lane, u64 address, u32 access);
    /// Adds and clears one warp's `visits` to basic blocks, and returns the length of its path.
    Length count_warp(u32* visits);
    void count_block(const Length& path);

    /// As members of a JSON object, each after a comma.
    std::string json(u64 blocks, u32 threads_per_block) const;

private:
    /// The sectors of one execution of a load or store by a warp.
    struct Request {
        u32 count = 0;
        u32 sectors[32];
    };
    /// The n-th time that each lane reaches an instruction is taken to be one execution by the warp.
    struct Site {
        u32 visits[32] = {};
        std::vector<Request> requests;
    };

    const Kernel& kernel_;
    u32 launch_number_;
    std::vector<Site> sites_;
    u64 by_threads_[COSTS] = {};
    u64 by_warps_[COSTS] = {};
    Length longest_{};
    u64 requests_ = 0;
    u64 sectors_ = 0;
    // Loaded, then stored.
    u64 bytes_[2] = {};
    u64 distinct_sectors_[2] = {};
};

inline u32 bytes_of(u32 access) {
    return access >> 1 & 127;
}

}  // namespace ptxrun
