#pragma once

#include <filesystem>

namespace vane {

/// A file that is written under a temporary name and then renamed, so that readers never see it half written.
/// The temporary file is removed unless publish() is called.
class AtomicFile {
public:
    explicit AtomicFile(std::filesystem::path path);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    const std::filesystem::path& path() const { return path_; }
    const std::filesystem::path& temporary() const { return temporary_; }

    /// Flushes the temporary file to the disk (fsync), so that it survives a power cut. Close the file first.
    void sync_to_disk() const;
    /// Renames the temporary file to path() atomically. Close the file first.
    void publish() const;

private:
    std::filesystem::path path_;
    std::filesystem::path temporary_;
};

}  // namespace vane
