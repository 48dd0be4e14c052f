#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

namespace vane {

/// An input file, open for reading at any place. A gzipped one is inflated into a temporary file
/// first, and UTF-16 is narrowed to ASCII there.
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

    /// Where a library finds these bytes, until unlink_copy().
    const std::string& plain_path() const { return copy_.empty() ? name_ : copy_; }
    /// The copy stays readable to those who have it open, and cannot outlive the process.
    void unlink_copy();

private:
    FileBytes() = default;
    /// From now on the bytes are those appended to a new temporary file. The old descriptor is the caller's.
    void begin_copy();
    void append_to_copy(std::span<const char> bytes);
    void inflate();
    void narrow(bool is_big_endian);

    std::string name_;
    std::string copy_;
    int descriptor_ = -1;
    std::int64_t size_ = 0;
};

/// The length of a text file's UTF-8 byte-order mark, if any.
int byte_order_mark(const FileBytes& file);

}  // namespace vane
