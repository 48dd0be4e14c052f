#pragma once

#include <functional>
#include <vector>

#include "kernels/exec/checked/tally.hpp"
#include "kernels/exec/region.hpp"

namespace vane {
namespace checked {

/// Queues a launch, to run at the next synchronisation. `threads` is how many a GPU would start, or 0 if this
/// work is part of the previous launch.
void enqueue(const char* name, Index threads, std::function<void()> launch);

/// Calls body(i) for i = 0 .. count - 1 in a shuffled order, each as a thread of its own.
void run_threads(Index count, const std::function<void(Index)>& body);

template <class Range>
std::vector<typename Range::Entity> entities_of(const Range& range) {
    std::vector<typename Range::Entity> entities;
    entities.reserve(range.entities);
    for (Index r = 0; r < range.runs(); ++r) {
        const auto run = range.run(r);
        for (Index i = 0; i < run.length; ++i) entities.push_back(run.first + i);
    }
    return entities;
}

}  // namespace checked

template <class Range, class Kernel>
void for_each(const char* name, const Range& range, const Kernel& kernel) {
    checked::enqueue(name, range.entities, [range, kernel] {
        const auto entities = checked::entities_of(range);
        checked::run_threads(std::ssize(entities), [&](Index i) { kernel(entities[i]); });
    });
}

template <class Kernel>
void for_each(const char* name, const Tasks& tasks, const Kernel& kernel) {
    for_each(name, Indices{tasks.count}, kernel);
}

template <int K, class Range, class Combine, class Kernel>
Vec<K> reduce(const char* name, const Range& range, Combine combine, const Kernel& kernel) {
    std::vector<Vec<K>> values(range.entities);
    static_assert(K <= most_reduced);
    checked::tally().bytes_to_host += sizeof(Vec<K>);
    checked::enqueue(name, range.entities, [&] {
        const auto entities = checked::entities_of(range);
        checked::run_threads(std::ssize(entities), [&](Index i) { values[i] = kernel(entities[i]); });
    });
    device::synchronize();
    Vec<K> result;
    for (int k = 0; k < K; ++k) {
        result[k] = Combine::neutral;
        for (const Vec<K>& value : values) result[k] = combine(result[k], value[k]);
    }
    return result;
}

}  // namespace vane
