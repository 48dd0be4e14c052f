#include "grid/files/file_bytes.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <vector>

#include "base/error.hpp"

namespace vane {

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
    if (size_ == 0) reject("{}: the file is empty", name_);
}

FileBytes::~FileBytes() {
    unlink_inflated_copy();
    if (descriptor_ >= 0) close(descriptor_);
}

void FileBytes::inflate() {
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> packed(gzdopen(descriptor_, "rb"), gzclose);
    if (!packed) fail("{}: cannot start to inflate it", name_);
    descriptor_ = -1;  // zlib closes it
    std::string copy = std::filesystem::temp_directory_path() / "vane-grid-XXXXXX";
    descriptor_ = mkostemp(copy.data(), O_CLOEXEC);
    if (descriptor_ < 0) fail("{}: cannot inflate it into {}: {}", name_, copy, std::strerror(errno));
    inflated_ = copy;

    std::vector<char> buffer(1 << 18);
    size_ = 0;
    for (int count = 0; (count = gzread(packed.get(), buffer.data(), buffer.size())) > 0; size_ += count) {
        if (write(descriptor_, buffer.data(), count) != count) {
            fail("{}: no room to inflate it into {}; set TMPDIR to another folder", name_, copy);
        }
    }
    int error = Z_OK;
    gzerror(packed.get(), &error);
    if (error != Z_OK) {
        reject("{}: the gzip stream is {} after {} inflated bytes", name_,
               error == Z_BUF_ERROR ? "truncated" : "damaged", size_);
    }
}

void FileBytes::unlink_inflated_copy() {
    if (!inflated_.empty()) unlink(inflated_.c_str());
    inflated_.clear();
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
    const std::string start = file.read_up_to(0, 3);
    if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
        reject("{}: the text is UTF-16; save it as UTF-8 or ASCII", file.name());
    }
    return start == "\xef\xbb\xbf" ? 3 : 0;
}

}  // namespace vane
