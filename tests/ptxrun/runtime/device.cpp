#include "device.hpp"

#include <algorithm>
#include <cstring>

#include "fail.hpp"

namespace ptxrun {

State* state = nullptr;
thread_local cudaError_t last_error = cudaSuccess;

Call::Call(const char* name) {
    if (state == nullptr) {
        state = new State;
        start_memory();
    }
    state->mutex.lock();
    state->profile.begin_call(name);
}

Call::~Call() {
    state->profile.end_call();
    state->mutex.unlock();
}

// The queue

CUstream_st& stream_of(cudaStream_t handle) {
    if (handle == cudaStreamPerThread) return state->per_thread_stream;
    return handle == nullptr || handle == cudaStreamLegacy ? state->default_stream : *handle;
}

u64 queue_end() {
    return state->done + state->queue.size();
}

void enqueue(cudaStream_t handle, Work work) {
    CUstream_st& stream = stream_of(handle);
    if (stream.capture != nullptr) return stream.capture->work.push_back(std::move(work));
    for (const CUstream_st* other : state->capturing) {
        if (other->blocks && &stream == &state->default_stream)
            fail("the default stream was used during a capture");
    }
    state->queue.push_back(std::move(work));
    stream.end = queue_end();
    if (stream.blocks) state->default_stream.end = stream.end;
}

void run_until(u64 end) {
    while (state->done < end) {
        const Work work = std::move(state->queue.front());
        state->queue.pop_front(), ++state->done;
        work();
    }
}

/// A "wait" leaves the device idle. A "partial_wait" has more work queued behind it.
void wait_until(u64 end, bool is_captured) {
    if (is_captured) fail("the host waited for work that is being captured");
    if (end <= state->done) return;
    run_until(end);
    state->profile.record_host(state->queue.empty() ? "wait" : "partial_wait");
}

void wait_for_all() {
    wait_until(queue_end(), !state->capturing.empty());
}

void wait_for(cudaStream_t stream) {
    wait_until(stream_of(stream).end, stream_of(stream).capture != nullptr);
}

__attribute__((destructor)) void finish() {
    if (state == nullptr) return;
    run_until(queue_end());
    state->profile.write(state->most_allocated);
}

// Memory

cudaError_t allocate(void** result, u64 bytes, bool pinned, cudaStream_t* stream) {
    *result = nullptr;
    if (bytes == 0) return cudaSuccess;
    if (bytes > capacity - state->allocated) return last_error = cudaErrorMemoryAllocation;
    const u64 address = reserve(bytes, pinned);
    state->allocations[address] = {bytes, stream != nullptr};
    if (!pinned) state->most_allocated = std::max(state->most_allocated, state->allocated += bytes);
    if (stream != nullptr) {
        enqueue(*stream, [=] { commit(address, bytes); });
    } else {
        if (!state->capturing.empty()) fail("memory was allocated outside a stream during a capture");
        commit(address, bytes);
    }
    *result = as_pointer(address);
    return cudaSuccess;
}

void release(void* memory, Memory kind, cudaStream_t* stream) {
    if (memory == nullptr) return;
    const auto found = state->allocations.find(reinterpret_cast<u64>(memory));
    if (found == state->allocations.end() || memory_at(memory) != kind)
        fail("%p cannot be freed by this call", memory);
    const Work work = [address = found->first, bytes = found->second.bytes] { discard(address, bytes); };
    if (kind == Memory::device) state->allocated -= found->second.bytes;
    state->allocations.erase(found);
    if (stream != nullptr) return enqueue(*stream, work);
    wait_for_all();
    work();
}

void copy(void* to, const void* from, u64 bytes, cudaMemcpyKind kind, cudaStream_t stream) {
    if (bytes == 0) return;
    const Memory target = memory_at(to), source = memory_at(from);
    const int direction = 2 * (source == Memory::device) + (target == Memory::device);  // as cudaMemcpyKind
    if (kind != cudaMemcpyDefault && kind != direction)
        fail("a copy from %p to %p names the wrong direction", from, to);
    // Pageable memory is read at once, unless captured, and written before the call returns.
    const bool is_captured = stream_of(stream).capture != nullptr;
    const bool is_staged = source == Memory::pageable && target == Memory::device && !is_captured;
    const std::string staged(static_cast<const char*>(from), is_staged ? bytes : 0);
    enqueue(stream, [=] {
        std::memmove(locate(to, bytes), is_staged ? staged.data() : locate(from, bytes), bytes);
        const char* const kinds[] = {"host_copy", "upload", "download", "device_copy"};
        state->profile.record(kinds[direction], ", \"bytes\": " + std::to_string(bytes));
    });
    if (!is_captured && (target == Memory::pageable || direction == cudaMemcpyHostToHost)) wait_for(stream);
}

}  // namespace ptxrun
