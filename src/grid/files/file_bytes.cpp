#include "grid/files/file_bytes.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text_file.hpp"

namespace vane {
namespace {

/// Tells UTF-16 text from a binary grid that begins like it: the grid's small integers also have zeros where
/// text has its characters.
bool is_wide_text(std::string_view start, Utf16 form) {
    for (std::size_t at = form == Utf16::big_endian ? 1 : 0; at < start.size(); at += 2) {
        if (start[at] == '\0') return false;
    }
    return true;
}

}  // namespace

// Delegating makes the destructor run when the body throws.
FileBytes::FileBytes(const std::filesystem::path& path) : FileBytes() {
    name_ = path.string();
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor_ = open(name_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status {};
    if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) {
        reject("{}: cannot open the file: {}", name_, std::strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) reject("{}: this is not a regular file", name_);
    size_ = status.st_size;
    if (read_up_to(0, 3) == "\x1f\x8b\x08") inflate();
    if (const Utf16 form = utf16_form(read_up_to(0, 4));
        form != Utf16::no && is_wide_text(read_up_to(0, 16), form))
        narrow(form == Utf16::big_endian);
    if (size_ == 0) reject("{}: the file is empty", name_);
}

FileBytes::~FileBytes() {
    unlink_copy();
    if (descriptor_ >= 0) close(descriptor_);
}

void FileBytes::begin_copy() {
    unlink_copy();
    std::string copy = std::filesystem::temp_directory_path() / "vane-grid-XXXXXX";
    descriptor_ = mkostemp(copy.data(), O_CLOEXEC);
    if (descriptor_ < 0) fail("{}: cannot unpack it into {}: {}", name_, copy, std::strerror(errno));
    copy_ = copy;
    size_ = 0;
}

void FileBytes::append_to_copy(std::span<const char> bytes) {
    if (write(descriptor_, bytes.data(), bytes.size()) != std::ssize(bytes))
        fail("{}: no room to unpack it into {}; set TMPDIR to another folder", name_, copy_);
    size_ += std::ssize(bytes);
}

void FileBytes::narrow(bool is_big_endian) {
    FileBytes wide;
    wide.name_ = name_;
    wide.size_ = size_;
    wide.descriptor_ = std::exchange(descriptor_, -1);
    begin_copy();
    constexpr std::int64_t piece = 1 << 18;
    for (std::int64_t offset = 0; offset < wide.size(); offset += piece) {
        const std::string bytes = wide.read_up_to(offset, piece);
        std::string text;
        for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
            const unsigned char high = bytes[at + (is_big_endian ? 0 : 1)];
            const unsigned char low = bytes[at + (is_big_endian ? 1 : 0)];
            const bool is_mark = high == 0xFE && low == 0xFF;
            if (!is_mark) text += high == 0 && low < 0x80 ? static_cast<char>(low) : '?';
        }
        append_to_copy(text);
    }
}

void FileBytes::inflate() {
    constexpr std::int64_t free_bytes = 64 << 20;
    constexpr int largest_ratio = 200;
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> packed(gzdopen(descriptor_, "rb"), gzclose);
    if (!packed) fail("{}: cannot start to inflate it", name_);
    descriptor_ = -1;  // zlib closes it
    begin_copy();

    std::vector<char> buffer(1 << 18);
    for (int count = 0; (count = gzread(packed.get(), buffer.data(), buffer.size())) > 0;) {
        append_to_copy(std::span(buffer).first(count));
        if (size_ > free_bytes + largest_ratio * gzoffset(packed.get())) {
            reject("{}: it inflates to more than {} times its size; if it is a grid, unpack it first", name_,
                   largest_ratio);
        }
    }
    int error = Z_OK;
    gzerror(packed.get(), &error);
    if (error != Z_OK) {
        reject("{}: the gzip stream is {} after {} inflated bytes", name_,
               error == Z_BUF_ERROR ? "truncated" : "damaged", size_);
    }
}

void FileBytes::unlink_copy() {
    if (!copy_.empty()) unlink(copy_.c_str());
    copy_.clear();
}

void FileBytes::read(std::int64_t offset, std::int64_t count, char* into) const {
    for (std::int64_t done = 0; done < count;) {
        const ssize_t got = pread(descriptor_, into + done, count - done, offset + done);
        if (got < 0 && errno == EINTR) continue;
        if (got <= 0) {
            fail("{}: cannot read byte {}: {}", name_, offset + done,
                 got == 0 ? "the file has shrunk since it was opened" : std::strerror(errno));
        }
        done += got;
    }
}

std::string FileBytes::read_up_to(std::int64_t offset, std::int64_t count) const {
    std::string bytes(std::max<std::int64_t>(0, std::min(count, size_ - offset)), '\0');
    read(offset, std::ssize(bytes), bytes.data());
    return bytes;
}

int byte_order_mark(const FileBytes& file) {
    return file.read_up_to(0, 3) == "\xef\xbb\xbf" ? 3 : 0;
}

}  // namespace vane
