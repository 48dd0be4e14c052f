#include "base/atomic_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "base/error.hpp"

namespace vane {

// The temporary name is fixed, so that a file left by a killed run is overwritten.
AtomicFile::AtomicFile(std::filesystem::path path)
    : path_(std::move(path)), temporary_(path_.string() + ".draft") {
    if (!std::ofstream(temporary_)) fail("cannot write {}: {}", path_.string(), std::strerror(errno));
}

AtomicFile::~AtomicFile() {
    std::error_code ignored;
    std::filesystem::remove(temporary_, ignored);
}

void AtomicFile::sync_to_disk() const {
    const int file = open(temporary_.c_str(), O_RDONLY | O_CLOEXEC);
    const bool stored = file >= 0 && (fsync(file) == 0 || errno == EINVAL);
    const int cause = errno;
    if (file >= 0) close(file);
    if (!stored) fail("cannot write {}: {}", path_.string(), std::strerror(cause));
}

void AtomicFile::publish() const {
    std::error_code error;
    std::filesystem::rename(temporary_, path_, error);
    if (error) fail("cannot write {}: {}", path_.string(), error.message());
}

}  // namespace vane
