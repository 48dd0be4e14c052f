#include "scheduler.hpp"

#include <cxxabi.h>
#include <xmmintrin.h>

#include <algorithm>
#include <cstring>
#include <optional>

#include "counter.hpp"
#include "fail.hpp"
#include "memory.hpp"
#include "options.hpp"

// Leaves one stack for another (x86-64).
extern "C" void ptx_switch(void** from, void* to);
asm(R"(.pushsection .text
.hidden ptx_switch
ptx_switch: push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
            mov %rsp, (%rdi); mov %rsi, %rsp
            pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp; ret
.popsection)");

namespace ptxrun {
namespace {

// Uneven, to spread over the cache.
constexpr u64 stack_bytes = (1 << 20) + 320;
constexpr u64 local_bytes = (1 << 19) + 320;

u8* stacks;
u8* locals;

struct Fiber : Thread {
    u8* local_base;
    void* stack;
    u32 mask, offer, kind, site;  // of the exchange at which it waits; then `mask` is who came
};

struct Warp {
    Fiber lanes[32];
    u32 live, ready, exchanging;  // the other live lanes wait at the block's barrier
    u32 values[32];
} warps[32];

struct Launch {
    const Kernel* kernel;
    const char* name;
    u8* parameters;
    u64 shared_bytes;
    bool is_reversed;
    u32* visits;
    Counter* counter;
    Fiber* fiber;
    Warp* warp;
    void* scheduler;
    u32 votes, last_votes;
} now;

alignas(1024) u8 shared[164 * 1024];

[[noreturn]] void bad_access(const char* space, u64 address, u32 access) {
    char why[160];
    snprintf(why, sizeof why, "%s of %u bytes at %#lx is %s", access & 1 ? "store" : "load", bytes_of(access),
             address, address % bytes_of(access) != 0 ? "misaligned" : space);
    ptx_trap(why, access >> 8);
}

void* within(const char* space, u8* base, u64 size, u64 offset, u32 access) {
    if (offset >= size || bytes_of(access) > size - offset || (offset & (bytes_of(access) - 1)) != 0)
        bad_access(space, offset, access);
    return base + offset;
}

/// Readies the lanes of each exchange at which all have arrived.
void complete_exchanges(Warp& warp) {
    for (u32 left = warp.exchanging; left != 0;) {
        const Fiber& first = warp.lanes[__builtin_ctz(left)];
        u32 arrived = 0;
        for (u32 rest = left; rest != 0; rest &= rest - 1) {
            const int lane = __builtin_ctz(rest);
            if (warp.lanes[lane].mask != first.mask || warp.lanes[lane].kind != first.kind) continue;
            arrived |= 1U << lane;
            warp.values[lane] = warp.lanes[lane].offer;
        }
        left &= ~arrived;
        if (arrived != (first.mask & warp.live)) continue;
        warp.ready |= arrived;
        for (u32 rest = arrived; rest != 0; rest &= rest - 1) warp.lanes[__builtin_ctz(rest)].mask = arrived;
    }
    warp.exchanging &= ~warp.ready;
}

Fiber* take_ready(Warp& warp) {
    const int lane = now.is_reversed ? 31 - __builtin_clz(warp.ready) : __builtin_ctz(warp.ready);
    warp.ready &= ~(1U << lane);
    return now.fiber = &warp.lanes[lane];
}

/// Passes to another lane of the warp, or to the scheduler if none can go on.
void yield() {
    Fiber* const from = now.fiber;
    if (now.warp->ready == 0) complete_exchanges(*now.warp);
    if (now.warp->ready == 0) return ptx_switch(&from->stack, now.scheduler);
    if (take_ready(*now.warp) != from) ptx_switch(&from->stack, now.fiber->stack);
}

void live_as_fiber() {
    now.kernel->run(now.fiber, now.parameters);
    now.warp->live &= ~(1U << now.fiber->laneid);
    yield();
}

/// Runs a warp until each of its lanes has ended or waits at the block's barrier.
void run_warp(Warp& warp) {
    now.warp = &warp;
    warp.ready = warp.live;
    if (!now.kernel->cooperates) {
        while (warp.ready != 0) now.kernel->run(take_ready(warp), now.parameters);
        warp.live = 0;
        return;
    }
    ptx_switch(&now.scheduler, take_ready(warp)->stack);
    if (warp.exchanging == 0) return;
    now.fiber = &warp.lanes[__builtin_ctz(warp.exchanging)];
    ptx_trap("deadlock: some lanes in the mask never arrive", now.fiber->site);
}

void run_block(dim3 grid, dim3 block, uint3 place) {
    const u32 threads = block.x * block.y * block.z, warp_count = (threads + 31) / 32;
    std::memset(shared, 0xff, now.shared_bytes);
    for (u32 n = 0, x = 0, y = 0, z = 0; n < threads; ++n) {
        Fiber& fiber = warps[n / 32].lanes[n % 32];
        fiber.local_base = locals + n * local_bytes;
        static_cast<Thread&>(fiber) = {{x, y, z},
                                       {block.x, block.y, block.z},
                                       {place.x, place.y, place.z},
                                       {grid.x, grid.y, grid.z},
                                       n % 32,
                                       now.visits + n % 32 * now.kernel->block_count,
                                       shared,
                                       fiber.local_base};
        // Six registers for ptx_switch to pop, its return address, and a null one for the fiber.
        void** top = reinterpret_cast<void**>(stacks + (n + 1) * stack_bytes);
        if (now.kernel->cooperates) top[-1] = nullptr, top[-2] = reinterpret_cast<void*>(&live_as_fiber);
        fiber.stack = top - 8;
        warps[n / 32].live |= 1U << n % 32;
        if (++x == block.x && (x = 0, ++y == block.y)) y = 0, ++z;
    }
    Counter::Length path{};
    for (bool goes_on = true; goes_on;) {  // from one barrier to the next
        Counter::Length longest{};
        goes_on = false;
        now.last_votes = now.votes, now.votes = 0;
        for (u32 n = 0; n < warp_count; ++n) {
            Warp& warp = warps[now.is_reversed ? warp_count - 1 - n : n];
            if (warp.live == 0) continue;
            run_warp(warp);
            goes_on |= warp.live != 0;
            if (now.counter == nullptr) continue;
            const Counter::Length length = now.counter->count_warp(now.visits);
            for (const int k : {0, 1}) longest[k] = std::max(longest[k], length[k]);
        }
        for (const int k : {0, 1}) path[k] += longest[k];
    }
    if (now.counter != nullptr) now.counter->count_block(path);
}

}  // namespace

std::string run(const Kernel& kernel, const char* name, dim3 grid, dim3 block, u64 dynamic_shared,
                u8* parameters) {
    if (stacks == nullptr) {
        stacks = static_cast<u8*>(map_lazily(1024 * stack_bytes));
        locals = static_cast<u8*>(map_lazily(1024 * local_bytes));
    }
    std::vector<u32> visits(32 * kernel.block_count);
    std::optional<Counter> counter;
    if (options().profile != nullptr) counter.emplace(kernel);
    now = {&kernel,
           name,
           parameters,
           kernel.shared_bytes + dynamic_shared,
           options().reverses,
           visits.data(),
           counter ? &*counter : nullptr};

    const u32 host_mode = _mm_getcsr();
    _mm_setcsr(0x1f80);  // round to nearest, keep subnormals, and never trap
    const u64 blocks = u64{grid.x} * grid.y * grid.z;
    for (u64 n = 0; n < blocks; ++n) {
        const u64 b = now.is_reversed ? blocks - 1 - n : n;
        run_block(grid, block, {u32(b % grid.x), u32(b / grid.x % grid.y), u32(b / grid.x / grid.y)});
    }
    _mm_setcsr(host_mode);

    return counter ? counter->json(blocks, block.x * block.y * block.z) : "";
}

}  // namespace ptxrun

// What translated kernels call

using namespace ptxrun;

void* ptx_global(u64 address, u32 access) {
    if (!is_live(address, bytes_of(access)) || (address & (bytes_of(access) - 1)) != 0) {
        const bool is_host = memory_at(as_pointer(address)) == Memory::pageable;
        bad_access(is_host ? "not in device memory" : "outside every live allocation", address, access);
    }
    if (now.counter != nullptr) now.counter->count_access(now.fiber->laneid, address, access);
    return as_pointer(address | span);
}

void* ptx_shared(u64 address, u32 access) {
    return within("outside shared memory", shared, now.shared_bytes, static_cast<u32>(address), access);
}

void* ptx_local(u64 address, u32 access) {
    u8* const base = now.fiber->local_base;
    return within("outside local memory", base, now.fiber->local_top - base, address - u64(base), access);
}

void* ptx_param(u64 address, u32 access) {
    return within("outside the parameters", now.parameters, now.kernel->parameter_bytes,
                  address - u64(now.parameters), access);
}

void* ptx_generic(u64 address, u32 access) {
    if (address - u64(now.fiber->local_base) < local_bytes) return ptx_local(address, access);
    if (address - u64(shared) < sizeof shared) return ptx_shared(address - u64(shared), access);
    if (address - u64(now.parameters) < now.kernel->parameter_bytes) return ptx_param(address, access);
    return ptx_global(address, access);
}

u64 ptx_push_local(u32 bytes) {
    u8* const frame = now.fiber->local_top + -u64(now.fiber->local_top) % 16;
    now.fiber->local_top = frame + bytes;
    if (now.fiber->local_top > now.fiber->local_base + local_bytes)
        fail("%s is out of local memory", now.name);
    return u64(std::memset(frame, 0xff, bytes));
}

Exchange ptx_exchange(u32 mask, u32 value, u32 kind, u32 site) {
    Fiber& fiber = *now.fiber;
    if ((mask >> fiber.laneid & 1) == 0) ptx_trap("a lane is not in its own mask", site);
    fiber.mask = mask, fiber.offer = value, fiber.kind = kind, fiber.site = site;
    now.warp->exchanging |= 1U << fiber.laneid;
    yield();
    return {now.warp->values, fiber.mask};
}

u32 ptx_barrier(u32 vote) {
    now.votes += vote;
    yield();
    return now.last_votes;
}

void ptx_trap(const char* why, u32 site) {
    const Thread& t = *now.fiber;
    const char* const readable = abi::__cxa_demangle(now.name, nullptr, nullptr, nullptr);
    fail("%s\n  at %s\n  by thread (%u, %u, %u) of block (%u, %u, %u)\n  in %s", why, now.kernel->sites[site],
         t.tid[0], t.tid[1], t.tid[2], t.ctaid[0], t.ctaid[1], t.ctaid[2], readable ? readable : now.name);
}
