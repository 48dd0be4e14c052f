// The stand-in GPU's queue and allocations. All streams share one queue, which runs as late as CUDA allows,
// so that a missing wait shows.
#pragma once

#include <cuda_runtime_api.h>

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <vector>

#include "memory.hpp"
#include "profile.hpp"

namespace ptxrun {
using Work = std::function<void()>;
}

struct CUgraph_st {
    std::vector<ptxrun::Work> work;
};
struct CUgraphExec_st : CUgraph_st {};
struct CUstream_st {
    bool blocks = true;  // whether it and the default stream wait for each other
    u64 end = 0;         // of its work in the queue
    CUgraph_st* capture = nullptr;
};
struct CUevent_st {
    bool is_timed;
    u64 end = 0;
    CUgraph_st* capture = nullptr;
    std::shared_ptr<double> time = std::make_shared<double>();
};

namespace ptxrun {

constexpr u64 capacity = 40UL << 30;

struct Allocation {
    u64 bytes;
    bool is_pooled;
};

struct State {
    std::recursive_mutex mutex;
    std::map<u64, Allocation> allocations;
    u64 allocated = 0, most_allocated = 0;
    std::deque<Work> queue;
    u64 done = 0;
    CUstream_st default_stream, per_thread_stream;
    std::set<CUstream_st*> capturing;
    Profile profile;
};

/// Made by the first Call, and never destroyed, since the program's own destructors call in.
extern State* state;
extern thread_local cudaError_t last_error;

/// Holds the lock during a call of the runtime, and counts it.
struct Call {
    explicit Call(const char* name);
    ~Call();
};

CUstream_st& stream_of(cudaStream_t handle);
u64 queue_end();
void enqueue(cudaStream_t handle, Work work);
void wait_until(u64 end, bool is_captured);
void wait_for(cudaStream_t stream);
void wait_for_all();

/// With a stream these are queued, and use the pool.
cudaError_t allocate(void** result, u64 bytes, bool pinned, cudaStream_t* stream);
void release(void* memory, Memory kind, cudaStream_t* stream);
void copy(void* to, const void* from, u64 bytes, cudaMemcpyKind kind, cudaStream_t stream);

}  // namespace ptxrun
