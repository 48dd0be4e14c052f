#include "memory.hpp"

#include <execinfo.h>
#include <sys/mman.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "fail.hpp"

namespace ptxrun {
namespace {

constexpr u64 page = 4096;
constexpr u64 granule = 65536;

u16* live_bytes;  // in each page of both halves
u64 reserved = granule;
struct sigaction earlier_handler;

void* map(u64 at, u64 bytes, int protection) {
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (at != 0 ? MAP_FIXED_NOREPLACE : 0);
    void* memory = mmap(as_pointer(at), bytes, protection, flags, -1, 0);
    if (memory == MAP_FAILED)
        fail("cannot map %lu bytes of address space: %m", bytes);  // NOLINT(performance-no-int-to-ptr)
    madvise(memory, bytes, MADV_DONTDUMP);
    madvise(memory, bytes, MADV_NOHUGEPAGE);
    return memory;
}

void on_segfault(int /*signal*/, siginfo_t* info, void* /*context*/) {
    if (memory_at(info->si_addr) != Memory::device) {
        sigaction(SIGSEGV, &earlier_handler, nullptr);  // and the access faults again
        return;
    }
    void* frames[32];
    backtrace_symbols_fd(frames, backtrace(frames, 32), STDERR_FILENO);
    fail("the host touched device memory at %p", info->si_addr);
}

}  // namespace

void* map_lazily(u64 bytes) {
    return map(0, bytes, PROT_READ | PROT_WRITE);
}

void start_memory() {
    map(arena, span, PROT_NONE);
    map(arena + span, span, PROT_READ | PROT_WRITE);
    live_bytes = static_cast<u16*>(map_lazily(2 * span / page * sizeof(u16)));
    struct sigaction action = {};
    action.sa_sigaction = on_segfault;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGSEGV, &action, &earlier_handler);
}

// A gap at least as long as the allocation follows it, so that a wrong index seldom lands in another.
u64 reserve(u64 bytes, bool pinned) {
    const u64 offset = reserved;
    reserved += (2 * bytes / granule + 2) * granule;
    if (reserved > span) fail("the allocations of this run have used up the address space");
    return arena + offset + (pinned ? span : 0);
}

void commit(u64 address, u64 bytes) {
    std::memset(as_pointer(address | span), 0xff, bytes);
    for (u64 at = 0; at < bytes; at += page)
        live_bytes[(address + at - arena) / page] = std::min(page, bytes - at);
}

void discard(u64 address, u64 bytes) {
    const u64 whole = (bytes / granule + 1) * granule;
    std::fill_n(live_bytes + (address - arena) / page, whole / page, 0);
    madvise(as_pointer(address | span), whole, MADV_DONTNEED);
}

bool is_live(u64 address, u64 bytes_in_page) {
    return address - arena < 2 * span &&
           address % page + bytes_in_page <= live_bytes[(address - arena) / page];
}

Memory memory_at(const void* address) {
    const u64 offset = reinterpret_cast<u64>(address) - arena;
    return offset < span ? Memory::device : offset < 2 * span ? Memory::pinned : Memory::pageable;
}

void* locate(const void* address, u64 bytes) {
    if (memory_at(address) == Memory::pageable) return const_cast<void*>(address);
    const u64 first = reinterpret_cast<u64>(address), end = first + bytes;
    for (u64 at = first, next; at != end; at = next) {
        next = at + std::min(end - at, page - at % page);
        if (!is_live(at, next - at))
            fail("a copy or fill of %lu bytes at %p is outside live memory", bytes, address);
    }
    return as_pointer(first | span);
}

}  // namespace ptxrun
