#pragma once

#include <cstring>

#include "kernels/exec/bundle.hpp"
#include "kernels/exec/cuda/launch.hpp"

namespace vane {

/// A warp on a bundle. Its threads cover all lanes of several consecutive steps: they fetch together, pass
/// the carried values along by shuffles, and store together. The arithmetic is that of a plain loop.
class Crew {
public:
    __device__ Crew(const Bundle& bundle, int thread)
        : bundle_(bundle),
          lane_(thread % bundle.width),
          ahead_(thread / bundle.width),
          depth_(warp_size / bundle.width) {}

    template <class Value>
    __device__ auto at_start(const Value& value) const {
        return value(bundle_.spot(-1, lane_));
    }
    template <class Value>
    __device__ auto at_end(const Value& value) const {
        return value(bundle_.spot(bundle_.length, lane_));
    }

    template <class Carried, class Fetch>
    __device__ void forward(Carried& carried, const Fetch& fetch) const {
        march(0, 1, carried, fetch);
    }
    template <class Carried, class Fetch>
    __device__ void backward(Carried& carried, const Fetch& fetch) const {
        march(bundle_.length - 1, -1, carried, fetch);
    }

private:
    template <class Carried, class Fetch>
    __device__ void march(int first, int direction, Carried& carried, const Fetch& fetch) const {
        for (int done = 0; done < bundle_.length; done += depth_) {
            const int steps = bundle_.length - done < depth_ ? bundle_.length - done : depth_;
            // A spare thread repeats the last step's fetch, and stores nothing.
            const int mine = ahead_ < steps ? ahead_ : steps - 1;
            __syncwarp();  // orders the warp's reads and writes
            const auto step = fetch(bundle_.spot(first + direction * (done + mine), lane_));
            __syncwarp();
            Carried incoming = carried;
            for (int n = 0; n < steps; ++n) {
                if (n == mine) incoming = carried;
                carried = from_thread(step(carried, false), n * bundle_.width + lane_);
            }
            if (ahead_ < steps) step(incoming, true);
        }
    }

    template <class Value>
    __device__ static Value from_thread(Value value, int thread) {
        int words[sizeof(Value) / sizeof(int)];
        memcpy(words, &value, sizeof value);
        for (int& word : words) word = __shfl_sync(~0U, word, thread);
        memcpy(&value, words, sizeof value);
        return value;
    }

    Bundle bundle_;
    int lane_;
    int ahead_;
    int depth_;
};

namespace cuda {

constexpr int threads_for_small_turns = 256;

/// With more than one turn, the grid must be a single block.
template <class Kernel>
__global__ void __launch_bounds__(threads_for_small_turns, least_blocks)
    warp_per_bundle(View<const Bundle> bundles, View<const int> starts, Kernel kernel) {
    const int warps = gridDim.x * (blockDim.x / warp_size);
    const int first = blockIdx.x * (blockDim.x / warp_size) + threadIdx.x / warp_size;
    for (Index turn = 0; turn + 1 < starts.size(); ++turn) {
        if (turn > 0) __syncthreads();
        for (int n = starts[turn] + first; n < starts[turn + 1]; n += warps)
            kernel(Crew(bundles[n], threadIdx.x % warp_size));
    }
}

}  // namespace cuda

template <class Kernel>
void for_each(const char* name, const Turns& turns, const Kernel& kernel) {
    if (turns.is_small()) {
        cuda::warp_per_bundle<<<1, cuda::threads_for_small_turns>>>(turns.bundles, turns.starts, kernel);
    } else {
        for (int turn = 0; turn < turns.count(); ++turn) {
            const unsigned blocks = cuda::blocks_for(Index{warp_size} * turns.bundles_in(turn));
            cuda::warp_per_bundle<<<blocks, cuda::threads_per_block>>>(turns.bundles,
                                                                       turns.starts.slice(turn, 2), kernel);
        }
    }
    cuda::check_launch(name);
}

}  // namespace vane
