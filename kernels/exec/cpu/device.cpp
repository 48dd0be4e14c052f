#include "kernels/exec/device.hpp"

#include <malloc.h>
#include <omp.h>
#include <sys/mman.h>

#include <algorithm>

#include <cstdlib>
#include <cstring>
#include <new>
#include <thread>

#include "kernels/exec/cpu/launch.hpp"

namespace vane {

void cpu::share(Index count, Index work, Body body, const void* context) {
    constexpr Index work_per_thread = 1024;  // less than this costs more to hand out than to do
    const auto threads =
        static_cast<int>(std::min<Index>({omp_get_max_threads(), count, work / work_per_thread}));
    if (threads <= 1) return body(context, 0, count);
#pragma omp parallel for schedule(static, 1)
    for (int t = 0; t < threads; ++t) body(context, count * t / threads, count * (t + 1) / threads);
}

namespace {

/// Line solves stride through memory, which small pages make slow.
void prefer_huge_pages(char* memory, std::size_t bytes) {
    constexpr std::size_t page = 4096;
    const std::size_t into_page = reinterpret_cast<std::uintptr_t>(memory) % page;
    if (bytes >= 64 * page) madvise(memory - into_page, bytes + into_page, MADV_HUGEPAGE);
}

}  // namespace

namespace device {

const char* backend() {
    return "cpu";
}

void claim_share(int /*node_rank*/, int node_size) {
    if (std::getenv("OMP_NUM_THREADS") != nullptr) return;
    const int share = static_cast<int>(std::thread::hardware_concurrency()) / node_size;
    omp_set_num_threads(std::clamp(share, 1, omp_get_num_procs()));
}

void require() {}

std::size_t own_memory() {
    return 0;
}

void* allocate(std::size_t count, std::size_t element_size) {
    // The heap is the pool, once it keeps what is freed.
    [[maybe_unused]] static const int pooled = mallopt(M_MMAP_MAX, 0) + mallopt(M_TRIM_THRESHOLD, -1);
    constexpr std::size_t cache_line = 64;
    const std::size_t bytes = std::max(count * element_size, cache_line);
    void* memory = nullptr;
    if (posix_memalign(&memory, cache_line, bytes) != 0) throw std::bad_alloc();
    prefer_huge_pages(static_cast<char*>(memory), bytes);
    return memory;
}

void* allocate_for_messages(std::size_t count, std::size_t element_size) {
    return allocate(count, element_size);
}

void release(void* memory) noexcept {
    std::free(memory);
}

void* allocate_pinned(std::size_t bytes) {
    return allocate(bytes, 1);
}

void release_pinned(void* memory) noexcept {
    release(memory);
}

void zero(void* to, std::size_t bytes) {
    if (bytes > 0) std::memset(to, 0, bytes);
}

void copy(void* to, const void* from, std::size_t bytes) {
    if (bytes > 0) std::memcpy(to, from, bytes);
}

void copy_to_device(void* to, const void* host, std::size_t bytes) {
    copy(to, host, bytes);
}

void copy_to_host(void* host, const void* from, std::size_t bytes) {
    copy(host, from, bytes);
}

void synchronize() {}

void mark() {}

void await_mark() {}

void* address_for_messages(void* memory, std::size_t /*bytes*/) {
    return memory;
}

void expect_idle(const void* /*pinned*/) {}

}  // namespace device
}  // namespace vane
