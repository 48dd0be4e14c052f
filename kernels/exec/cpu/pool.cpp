#include "kernels/exec/cpu/pool.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace vane::cpu {

Pool::Pool() {
    // Under a limit on address space nothing is reserved, and the pool stays empty.
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
    const std::size_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    void* memory =
        mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) return;       // NOLINT(performance-no-int-to-ptr)
    madvise(memory, bytes, MADV_HUGEPAGE);  // line solves stride through memory, which small pages make slow
    highest_ = first_ = static_cast<char*>(memory);
    end_ = first_ + bytes;
}

void* Pool::take(std::size_t bytes) {
    char* gap = first_;
    for (const auto& [start, size] : taken_) {
        if (static_cast<std::size_t>(start - gap) >= bytes) break;
        gap = start + size;
    }
    if (static_cast<std::size_t>(end_ - gap) < bytes) return nullptr;
    if (gap + bytes > highest_) {
        highest_ = gap + bytes;
        constexpr std::size_t much = 8 << 20;
        if (bytes > much) malloc_trim(0);  // return the heap that set-up has freed to the system
    }
    taken_[gap] = bytes;
    return gap;
}

bool Pool::give_back(void* memory) {
    return taken_.erase(static_cast<char*>(memory)) > 0;
}

void Pool::trim() {
    const auto drop = [this](char* from, char* to) {
        constexpr std::ptrdiff_t huge_page = 2 << 20;
        const std::ptrdiff_t first = (from - first_ + huge_page - 1) / huge_page * huge_page;
        const std::ptrdiff_t last = (to - first_) / huge_page * huge_page;
        if (last > first) madvise(first_ + first, last - first, MADV_DONTNEED);
    };
    char* gap = first_;
    for (const auto& [start, size] : taken_) {
        drop(gap, start);
        gap = start + size;
    }
    drop(gap, end_);
}

}  // namespace vane::cpu
