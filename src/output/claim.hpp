#pragma once

#include <filesystem>
#include <vector>

#include "parallel/communicator.hpp"

namespace vane {

/// Keeps other runs out of an output folder while it lives, or until its process dies. A file system without
/// locks keeps nobody out.
class FolderClaim {
public:
    enum class IfTaken { refuse, wait };

    /// Makes the folder, which goes again if it stays empty. All ranks call it together.
    FolderClaim(const Communicator& world, const std::filesystem::path& folder,
                IfTaken if_taken = IfTaken::refuse);
    FolderClaim(const FolderClaim&) = delete;
    FolderClaim& operator=(const FolderClaim&) = delete;
    ~FolderClaim();

private:
    void take(IfTaken if_taken);

    std::filesystem::path lock_;
    std::vector<std::filesystem::path> made_;  ///< the innermost first
    int descriptor_ = -1;
};

bool is_claimed(const std::filesystem::path& folder);

}  // namespace vane
