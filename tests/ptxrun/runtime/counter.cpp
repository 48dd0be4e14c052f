#include "counter.hpp"

#include <algorithm>

#include "memory.hpp"

namespace ptxrun {
namespace {

constexpr u64 sector = 32;

u32* last_use;  // of each sector: the launch's number << 2 | was stored to << 1 | was loaded from
u32 launches;

}  // namespace

Counter::Counter(const Kernel& kernel)
    : kernel_(kernel), launch_number_(++launches), sites_(kernel.site_count) {
    if (last_use == nullptr) last_use = static_cast<u32*>(map_lazily(span / sector * sizeof(u32)));
}

void Counter::count_access(u32 lane, u64 address, u32 access) {
    const u32 stores = access & 1;
    bytes_[stores] += bytes_of(access);
    Site& site = sites_[access >> 8];
    const u32 visit = site.visits[lane]++;
    if (visit == site.requests.size()) site.requests.emplace_back();
    Request& request = site.requests[visit];
    const u64 place = address % span / sector;
    for (u32 n = request.count; n-- > 0;) {
        if (request.sectors[n] == static_cast<u32>(place)) return;
    }
    request.sectors[request.count++] = place;
    ++sectors_;
    u32& use = last_use[place];
    if (use >> 2 != launch_number_) use = launch_number_ << 2;
    // A load of what the launch has stored comes from the cache.
    if ((use & (stores ? 2 : 3)) == 0) ++distinct_sectors_[stores];
    use |= 1 << stores;
}

Counter::Length Counter::count_warp(u32* visits) {
    u64 mine[COSTS] = {};
    for (u32 b = 0; b < kernel_.block_count; ++b) {
        u64 most = 0, all = 0;
        for (u32 lane = 0; lane < 32; ++lane) {
            u32& count = visits[lane * kernel_.block_count + b];
            most = std::max<u64>(most, count), all += count, count = 0;
        }
        for (int c = 0; c < COSTS && all > 0; ++c)
            mine[c] += most * kernel_.costs[b][c], by_threads_[c] += all * kernel_.costs[b][c];
    }
    for (int c = 0; c < COSTS; ++c) by_warps_[c] += mine[c];
    for (Site& site : sites_) {
        if (site.requests.empty()) continue;
        requests_ += site.requests.size();
        site.requests.clear();
        std::fill_n(site.visits, 32, 0);
    }
    return {mine[FP64] + mine[FP64_DIVIDE] + mine[FP32] + mine[OTHER], mine[TRIPS]};
}

void Counter::count_block(const Length& path) {
    for (const int k : {0, 1}) longest_[k] = std::max(longest_[k], path[k]);
}

std::string Counter::json(u64 blocks, u32 threads_per_block) const {
    std::string json;
    const auto add = [&](const std::string& key, u64 value) {
        json += ", \"" + key + "\": " + std::to_string(value);
    };
    add("blocks", blocks);
    add("threads", blocks * threads_per_block);
    add("warps", blocks * ((threads_per_block + 31) / 32));
    const std::string costs[] = {"fp64", "fp64_divide", "fp32", "other", "trips"};
    for (int k = 0; k < COSTS; ++k) {
        add("thread_" + costs[k], by_threads_[k]);
        add("warp_" + costs[k], by_warps_[k]);
    }
    add("longest_instructions", longest_[0]);
    add("longest_trips", longest_[1]);
    add("bytes_loaded", bytes_[0]);
    add("bytes_stored", bytes_[1]);
    add("requests", requests_);
    add("sectors", sectors_);
    add("distinct_sectors_loaded", distinct_sectors_[0]);
    add("distinct_sectors_stored", distinct_sectors_[1]);
    return json;
}

}  // namespace ptxrun
