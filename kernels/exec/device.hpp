#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace vane {

using Index = std::int64_t;

/// What each back end provides besides launches. Work on the device runs in the order in which it was queued,
/// but at some later time: the host may rely on it only after synchronize().
///
/// Host code is compiled once for all back ends, so it learns about its back end only from these functions.
namespace device {

/// "cpu", "checked" or "cuda".
const char* backend();

/// Takes this rank's part of a machine that `node_size` ranks share: a GPU, or some of the cores.
void claim_share(int node_rank, int node_size);
/// Throws, naming the cause, if kernels cannot run here.
void require();
/// The free memory of this rank's GPU in bytes, or 0 where kernels use the host's.
std::size_t own_memory();

/// Memory comes from a pool, so a step may take what it needs and give it back at no cost, and the next step
/// reuses it. Fresh memory holds no particular values. Releasing it is queued like other work.
void* allocate(std::size_t count, std::size_t element_size);
/// The same outside the pool, which not every MPI can send from.
void* allocate_for_messages(std::size_t count, std::size_t element_size);
void release(void* memory) noexcept;
/// Where the pool is the host's memory, gives up its spare part, before the host needs much of its own.
void make_room_for_host();
/// Host memory that queued copies may use.
void* allocate_pinned(std::size_t bytes);
void release_pinned(void* memory) noexcept;

void zero(void* to, std::size_t bytes);
void copy(void* to, const void* from, std::size_t bytes);
void copy_to_device(void* to, const void* host, std::size_t bytes);
void copy_to_host(void* host, const void* from, std::size_t bytes);
void synchronize();
/// Marks the present end of the queue. Waiting for the mark lets later work run on.
void mark();
void await_mark();

/// Whether work is done by the time that it has been queued, and device memory is the host's.
bool is_host();

/// The address to give an MPI that takes device memory. Work on that memory must have ended.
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
