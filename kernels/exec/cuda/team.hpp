#pragma once

#include <cstring>

#include "kernels/exec/bundle.hpp"
#include "kernels/exec/cuda/launch.hpp"

namespace vane {

/// One warp working on one bundle. Its threads cover all lanes of several consecutive steps: they fetch
/// together, pass the carried values along by shuffles, and store together. The arithmetic is that of a
/// serial loop.
class Team {
public:
    __device__ Team(const Bundle& bundle, int thread)
        : bundle_(bundle),
          lane_(thread % bundle.width),
          ahead_(thread / bundle.width),
          depth_(warp_size / bundle.width) {}

    template <class Value>
    __device__ auto at_start(const Value& value) const {
        return value(bundle_.position(-1, lane_));
    }
    template <class Value>
    __device__ auto at_end(const Value& value) const {
        return value(bundle_.position(bundle_.length, lane_));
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
            const auto step = fetch(bundle_.position(first + direction * (done + mine), lane_));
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

constexpr int threads_in_single_block = 256;

/// With more than one colour, the launch must have a single thread block.
template <class Kernel>
__global__ void __launch_bounds__(threads_in_single_block, least_blocks)
    warp_per_bundle(View<const Bundle> bundles, View<const int> starts, Kernel kernel) {
    const int warps = gridDim.x * (blockDim.x / warp_size);
    const int first = blockIdx.x * (blockDim.x / warp_size) + threadIdx.x / warp_size;
    for (Index colour = 0; colour + 1 < starts.size(); ++colour) {
        if (colour > 0) __syncthreads();
        for (int n = starts[colour] + first; n < starts[colour + 1]; n += warps)
            kernel(Team(bundles[n], threadIdx.x % warp_size));
    }
}

}  // namespace cuda

template <class Kernel>
void for_each(const char* name, const LineColours& colours, const Kernel& kernel) {
    if (colours.is_small()) {
        cuda::warp_per_bundle<<<1, cuda::threads_in_single_block>>>(colours.bundles, colours.starts, kernel);
    } else {
        for (int colour = 0; colour < colours.count(); ++colour) {
            const unsigned blocks = cuda::blocks_for(Index{warp_size} * colours.bundles_in(colour));
            cuda::warp_per_bundle<<<blocks, cuda::threads_per_block>>>(
                colours.bundles, colours.starts.slice(colour, 2), kernel);
        }
    }
    cuda::check_launch(name);
}

}  // namespace vane
