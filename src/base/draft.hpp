#pragma once

#include <filesystem>

namespace vane {

/// A file that is written under another name, so that it is never half there. It is removed unless it is
/// published.
class Draft {
public:
    explicit Draft(std::filesystem::path path);
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft();

    const std::filesystem::path& path() const { return path_; }
    const std::filesystem::path& temporary() const { return temporary_; }

    /// Waits until the closed file is on the disk, where it outlasts a power cut.
    void secure() const;
    /// Gives the closed file its name, in one step.
    void publish() const;

private:
    std::filesystem::path path_;
    std::filesystem::path temporary_;
};

}  // namespace vane
