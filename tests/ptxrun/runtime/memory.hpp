// The stand-in GPU's memory. Device addresses lie in [arena, arena + span), which the host cannot touch.
// Their bytes are one span higher, at `address | span`. Pinned addresses lie in that upper half themselves.
#pragma once

#include "kernel.h"

namespace ptxrun {

constexpr u64 arena = 1UL << 45;
constexpr u64 span = 1UL << 42;

/// Maps the memory, and catches the host when it touches the device's.
void start_memory();
/// Zeroed address space that takes memory only where it is touched.
void* map_lazily(u64 bytes);

/// An address range that has never been used, and is not live yet.
u64 reserve(u64 bytes, bool pinned);
/// Makes it live, and full of NaN.
void commit(u64 address, u64 bytes);
void discard(u64 address, u64 bytes);
bool is_live(u64 address, u64 bytes_in_page);

enum class Memory { pageable, pinned, device };
Memory memory_at(const void* address);
/// Where a copy really finds those bytes. Fails if they are not all pageable or all live.
void* locate(const void* address, u64 bytes);

inline void* as_pointer(u64 address) {
    return reinterpret_cast<void*>(address);  // NOLINT(performance-no-int-to-ptr): addresses are made up here
}

}  // namespace ptxrun
