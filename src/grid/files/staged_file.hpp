#pragma once

#include <filesystem>

namespace vane {

/// A file that is written under a temporary name, which is removed unless the file is committed.
class StagedFile {
public:
    explicit StagedFile(std::filesystem::path path);
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile();

    const std::filesystem::path& path() const { return path_; }
    const std::filesystem::path& temporary() const { return temporary_; }
    /// Gives the closed file its name, in one step.
    void commit();

private:
    std::filesystem::path path_;
    std::filesystem::path temporary_;
};

}  // namespace vane
