#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace vane {

using Index = std::int64_t;

/// What each back end provides besides launches. Device work runs asynchronously, in the order in which it
/// was queued: the host may use its results only after synchronize().
///
/// Host code is compiled once for all back ends, so it learns about its back end only from these functions.
namespace device {

/// "cpu", "checked" or "cuda".
const char* backend();

/// Selects this rank's GPU, or its number of cores, on a node that `node_size` ranks share.
void claim_share(int node_rank, int node_size);
/// Throws, naming the cause, if kernels cannot run here.
void require();
/// The free memory of this rank's GPU in bytes, or 0 where kernels use the host's.
std::size_t own_memory();

/// Allocates from a pool, so temporary fields cost nothing to allocate and release, and the next solver step
/// reuses their memory. The memory is uninitialised. A release is queued like other work.
void* allocate(std::size_t count, std::size_t element_size);
/// Allocates outside the pool, because not every MPI can send from pool memory.
void* allocate_for_messages(std::size_t count, std::size_t element_size);
void release(void* memory) noexcept;
/// If the pool is in host memory, returns its unused pages to the system. Call it before large host
/// allocations.
void make_room_for_host();
/// Host memory that queued copies may use.
void* allocate_pinned(std::size_t bytes);
void release_pinned(void* memory) noexcept;

void zero(void* to, std::size_t bytes);
void copy(void* to, const void* from, std::size_t bytes);
void copy_to_device(void* to, const void* host, std::size_t bytes);
void copy_to_host(void* host, const void* from, std::size_t bytes);
void synchronize();
/// Marks the present end of the queue. await_mark waits only for the work before the mark; later work runs
/// on.
void mark();
void await_mark();

/// Whether queued work runs at once, and device memory is host memory.
bool is_host();

/// The address to pass to a GPU-aware MPI. Device work on that memory must have ended.
void* address_for_messages(void* memory, std::size_t bytes);

/// Called before the host touches pinned memory; the checked back end throws if a copy of it is still queued.
void expect_idle(const void* pinned);

/// Thrown by the checked back end for what would go wrong on a GPU.
class RuleViolation : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

}  // namespace device
}  // namespace vane
