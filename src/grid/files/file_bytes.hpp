#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace vane {

/// An input file, open for reading at any place. A gzipped one is inflated into a temporary file first.
class FileBytes {
public:
    explicit FileBytes(const std::filesystem::path& path);
    FileBytes(const FileBytes&) = delete;
    FileBytes& operator=(const FileBytes&) = delete;
    ~FileBytes();

    /// The path as the user gave it.
    const std::string& name() const { return name_; }
    std::int64_t size() const { return size_; }

    void read(std::int64_t offset, std::int64_t count, char* into) const;
    /// Fewer than `count` bytes where the file ends.
    std::string read_up_to(std::int64_t offset, std::int64_t count) const;

    /// Where a library finds these bytes, until unlink_inflated_copy().
    const std::string& plain_path() const { return inflated_.empty() ? name_ : inflated_; }
    /// The copy stays readable to those who have it open, and cannot outlive the process.
    void unlink_inflated_copy();

private:
    FileBytes() = default;
    void inflate();

    std::string name_;
    std::string inflated_;
    int descriptor_ = -1;
    std::int64_t size_ = 0;
};

/// The length of a text file's UTF-8 byte-order mark, if any. Rejects UTF-16.
int byte_order_mark(const FileBytes& file);

}  // namespace vane
