#pragma once

#include <cuda_runtime.h>

#include "kernels/exec/buffer.hpp"
#include "kernels/exec/region.hpp"

namespace vane {
namespace cuda {

constexpr int threads_per_block = 128;
/// The minimum of blocks per multiprocessor in __launch_bounds__. Without it, ptxas spills registers to fit
/// more blocks.
constexpr int least_blocks = 1;

/// Throws if the last launch was refused.
void check_launch(const char* name);

/// Combines `count` partial results for each of `components` values, and waits for them.
template <class Combine>
void finish_reduction(const double* partial, int components, Index count, double* results);

inline unsigned blocks_for(Index threads) {
    return static_cast<unsigned>((threads + threads_per_block - 1) / threads_per_block);
}

__device__ inline Index thread_number() {
    return Index{blockIdx.x} * threads_per_block + threadIdx.x;
}

template <class Kernel>
__global__ void __launch_bounds__(threads_per_block, least_blocks)
    thread_per_index(Index count, Kernel kernel) {
    if (thread_number() < count) kernel(thread_number());
}

/// The runs of a region are too few and too long to fill a GPU with a thread each, so each takes a warp.
template <class Range, class Kernel>
__global__ void __launch_bounds__(threads_per_block, least_blocks) warp_per_run(Range range, Kernel kernel) {
    const Index r = thread_number() / warp_size;
    if (r >= range.runs()) return;
    const auto run = range.run(r);
    for (Index i = threadIdx.x % warp_size; i < run.length; i += warp_size) kernel(run.first + i);
}

template <int K, class Range, class Combine, class Kernel>
__global__ void __launch_bounds__(threads_per_block, least_blocks)
    reduce_runs(Range range, Combine combine, Kernel kernel, double* partial) {
    const Index r = thread_number() / warp_size;
    if (r >= range.runs()) return;
    const auto run = range.run(r);
    Vec<K> mine;
    for (int k = 0; k < K; ++k) mine[k] = Combine::neutral;
    for (Index i = threadIdx.x % warp_size; i < run.length; i += warp_size) {
        const Vec<K> value = kernel(run.first + i);
        for (int k = 0; k < K; ++k) mine[k] = combine(mine[k], value[k]);
    }
    for (int k = 0; k < K; ++k) {
        for (int apart = warp_size / 2; apart > 0; apart /= 2) {
            mine[k] = combine(mine[k], __shfl_down_sync(~0U, mine[k], apart));
        }
        if (threadIdx.x % warp_size == 0) partial[k * range.runs() + r] = mine[k];
    }
}

}  // namespace cuda

template <class Entity, class Kernel>
void for_each(const char* name, const Region<Entity>& region, const Kernel& kernel) {
    if (region.runs() == 0) return;
    cuda::warp_per_run<<<cuda::blocks_for(region.runs() * warp_size), cuda::threads_per_block>>>(region,
                                                                                                 kernel);
    cuda::check_launch(name);
}

template <class Kernel>
void for_each(const char* name, const Indices& indices, const Kernel& kernel) {
    if (indices.entities == 0) return;
    cuda::thread_per_index<<<cuda::blocks_for(indices.entities), cuda::threads_per_block>>>(indices.entities,
                                                                                            kernel);
    cuda::check_launch(name);
}

template <class Kernel>
void for_each(const char* name, const Tasks& tasks, const Kernel& kernel) {
    for_each(name, Indices{tasks.count}, kernel);
}

template <int K, class Range, class Combine, class Kernel>
Vec<K> reduce(const char* name, const Range& range, Combine combine, const Kernel& kernel) {
    Vec<K> result;
    for (int k = 0; k < K; ++k) result[k] = Combine::neutral;
    if (range.runs() == 0) return result;
    static_assert(K <= most_reduced);
    Buffer<double> results(K * range.runs());
    double* partial = results.view().address();
    cuda::reduce_runs<K><<<cuda::blocks_for(range.runs() * warp_size), cuda::threads_per_block>>>(
        range, combine, kernel, partial);
    cuda::check_launch(name);
    cuda::finish_reduction<Combine>(partial, K, range.runs(), result.at);
    return result;
}

}  // namespace vane
