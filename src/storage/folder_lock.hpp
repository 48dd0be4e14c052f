#pragma once

#include <filesystem>
#include <vector>

#include "parallel/communicator.hpp"

namespace vane {

/// Locks an output folder against other runs, until destruction or the death of the process. It has no effect
/// on a file system without locks.
class FolderLock {
public:
    enum class IfTaken { refuse, wait };

    /// Creates the folder; the destructor removes a new folder that is still empty. All ranks call it
    /// together.
    FolderLock(const Communicator& world, const std::filesystem::path& folder,
               IfTaken if_taken = IfTaken::refuse);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

private:
    void take(IfTaken if_taken);

    std::filesystem::path lock_;
    std::vector<std::filesystem::path> made_;  ///< the folders created, innermost first
    int descriptor_ = -1;
};

bool is_locked(const std::filesystem::path& folder);

}  // namespace vane
