#include "grid/files/staged_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "base/error.hpp"

namespace vane {

StagedFile::StagedFile(std::filesystem::path path)
    : path_(std::move(path)), temporary_(fmt::format("{}.{}.part", path_.string(), getpid())) {
    if (!std::ofstream(temporary_)) fail("cannot write {}: {}", path_.string(), std::strerror(errno));
}

StagedFile::~StagedFile() {
    std::error_code ignored;
    std::filesystem::remove(temporary_, ignored);
}

void StagedFile::commit() {
    std::error_code error;
    std::filesystem::rename(temporary_, path_, error);
    if (error) fail("cannot write {}: {}", path_.string(), error.message());
}

}  // namespace vane
