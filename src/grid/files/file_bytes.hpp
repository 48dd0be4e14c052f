#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

namespace vane {

/// An input file, open for random access. A gzipped file is first inflated into a temporary copy, and UTF-16
/// text is converted to ASCII in the same way.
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

    /// The path at which a library can open the unpacked bytes. Valid until unlink_copy().
    const std::string& plain_path() const { return copy_.empty() ? name_ : copy_; }
    /// Unlinks the temporary copy, so that it cannot outlive the process. Open descriptors can still read it.
    void unlink_copy();

private:
    FileBytes() = default;
    /// Switches to a new, empty temporary file. The caller must close the old descriptor.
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
