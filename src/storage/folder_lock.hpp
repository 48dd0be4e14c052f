#pragma once

#include <filesystem>
#include <vector>

#include "parallel/communicator.hpp"

namespace vane {

/// Keeps other runs out of an output folder while it lives, or until its process dies. A file system without
/// locks keeps nobody out.
class FolderLock {
public:
    enum class IfTaken { refuse, wait };

    /// Makes the folder, which goes again if it stays empty. All ranks call it together.
    FolderLock(const Communicator& world, const std::filesystem::path& folder,
                IfTaken if_taken = IfTaken::refuse);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

private:
    void take(IfTaken if_taken);

    std::filesystem::path lock_;
    std::vector<std::filesystem::path> made_;  ///< the innermost first
    int descriptor_ = -1;
};

bool is_locked(const std::filesystem::path& folder);

}  // namespace vane
