#include "storage/folder_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "base/error.hpp"
#include "base/output_files.hpp"
#include "parallel/world.hpp"

namespace vane {
namespace {

constexpr const char* lock_name = ".lock";

std::string this_process() {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    const char* job = std::getenv("SLURM_JOB_ID");
    return fmt::format("process {} on {}{}{}\n", getpid(), host.data(), job ? ", in job " : "",
                       job ? job : "");
}

/// Whether `path` still names the open file. The previous holder may have removed it since it was opened.
bool is_still_named(int descriptor, const std::filesystem::path& path) {
    struct stat held {
    }, named{};
    return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const Communicator& world, const std::filesystem::path& folder, IfTaken if_taken)
    : lock_(folder / lock_name) {
    on_root(world, [&] {
        std::error_code ignored;
        for (auto above = folder; !above.empty() && !std::filesystem::exists(above, ignored);
             above = above.parent_path())
            made_.push_back(above);
        make_output_folder(folder);
        while (descriptor_ < 0) take(if_taken);
    });
}

void FolderLock::take(IfTaken if_taken) {
    const std::string folder = lock_.parent_path().string();
    const int file = open(lock_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) fail("cannot write in the output folder {}: {}", folder, std::strerror(errno));
    flock whole{.l_type = F_WRLCK};
    if (fcntl(file, if_taken == IfTaken::wait ? F_OFD_SETLKW : F_OFD_SETLK, &whole) != 0 &&
        (errno == EAGAIN || errno == EACCES)) {
        close(file);
        std::string holder;
        std::getline(std::ifstream(lock_), holder);
        reject("{}: another run is writing to this folder{}{}; wait for it, or give another --output", folder,
               holder.empty() ? "" : ": ", holder);
    }
    if (!is_still_named(file, lock_)) {
        close(file);
        return;
    }
    descriptor_ = file;
    std::ofstream(lock_) << this_process();
}

FolderLock::~FolderLock() {
    if (descriptor_ < 0) return;
    unlink(lock_.c_str());
    close(descriptor_);
    for (const std::filesystem::path& folder : made_) rmdir(folder.c_str());
}

bool is_locked(const std::filesystem::path& folder) {
    const int file = open((folder / lock_name).c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    flock whole{.l_type = F_RDLCK};
    const bool is_held = fcntl(file, F_OFD_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;
    close(file);
    return is_held;
}

}  // namespace vane
