#pragma once

#include <cstddef>
#include <map>

namespace vane::cpu {

/// A first-fit allocator on one range of address space, so that successive solver steps reuse the same pages.
/// The heap would scatter the allocations, or fault their pages in afresh each time.
class Pool {
public:
    Pool();

    /// Null if there is no room.
    void* take(std::size_t bytes);
    /// False if the memory is not the pool's.
    bool give_back(void* memory);
    /// Returns the pages of the gaps to the system.
    void trim();

private:
    char* first_ = nullptr;
    char* end_ = nullptr;
    char* highest_ = nullptr;  ///< the end of all that has been handed out
    std::map<char*, std::size_t> taken_;
};

}  // namespace vane::cpu
