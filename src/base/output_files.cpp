#include "base/output_files.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <set>

#include "base/atomic_file.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace vane {

namespace fs = std::filesystem;

void make_output_folder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) fail("cannot make the output folder {}: {}", folder.string(), error.message());
}

void write_atomically(const fs::path& path, std::string_view content) {
    make_output_folder(fs::absolute(path).parent_path());
    const AtomicFile atomic_file(path);
    std::ofstream file(atomic_file.temporary(), std::ios::binary);
    file << content;
    file.close();
    if (!file) fail("cannot write {}: {}", path.string(), std::strerror(errno));
    atomic_file.publish();
}

fs::path set_aside(const fs::path& path) {
    for (int n = 1;; ++n) {
        fs::path kept = fs::path(path).replace_extension(fmt::format("{}{}", n, path.extension().string()));
        if (fs::exists(kept)) continue;
        fs::rename(path, kept);
        return kept;
    }
}

std::vector<std::string> safe_file_names(std::span<const std::string> names) {
    constexpr std::size_t longest = 200;
    std::vector<std::string> safe;
    std::set<std::string> taken;
    for (const std::string& name : names) {
        std::string plain = name.substr(0, longest);
        for (char& letter : plain) {
            if (letter == '/' || letter == '\\' || static_cast<unsigned char>(letter) < ' ') letter = '_';
        }
        if (plain.empty() || plain[0] == '.') plain = '_' + plain;
        std::string unique = plain;
        for (int n = 2; !taken.insert(lowercase(unique)).second; ++n) unique = fmt::format("{}_{}", plain, n);
        safe.push_back(unique);
    }
    return safe;
}

}  // namespace vane
