#include "kernels/exec/device.hpp"

#include <cstdlib>
#include <cstring>
#include <new>

#include "kernels/exec/cpu/pool.hpp"

namespace vane {
namespace {

// Never destroyed, since static buffers may outlive it.
cpu::Pool& pool() {
    static cpu::Pool& only = *new cpu::Pool;
    return only;
}

constexpr std::size_t cache_line = 64;

std::size_t in_cache_lines(std::size_t bytes) {
    return (bytes / cache_line + 1) * cache_line;
}

}  // namespace

namespace device {

const char* backend() {
    return "cpu";
}

bool is_host() {
    return true;
}

void require() {}

std::size_t own_memory() {
    return 0;
}

void* allocate(std::size_t count, std::size_t element_size) {
    // Small blocks would only leave the pool's gaps too short for large ones.
    constexpr std::size_t least_pooled = 1 << 16;
    const std::size_t bytes = in_cache_lines(count * element_size);
    void* memory = bytes < least_pooled ? nullptr : pool().take(bytes);
    return memory != nullptr ? memory : allocate_for_messages(count, element_size);
}

void* allocate_for_messages(std::size_t count, std::size_t element_size) {
    void* memory = std::aligned_alloc(cache_line, in_cache_lines(count * element_size));
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

void release(void* memory) noexcept {
    if (!pool().give_back(memory)) std::free(memory);
}

void make_room_for_host() {
    pool().trim();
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
