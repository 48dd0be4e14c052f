#include "support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace vane::test {

std::filesystem::path reference_data(const std::string& relative) {
    const char* root = std::getenv("VANE_REFERENCE_DATA");
    if (root == nullptr || *root == '\0') return {};
    return std::filesystem::absolute(root) / relative;
}

Scratch::Scratch() {
    std::string pattern = std::filesystem::temp_directory_path() / "vane-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) fail("cannot make {}", pattern);
    path_ = pattern;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::string& name, std::string_view content) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << content;
    return path_ / name;
}

std::string read_file(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) fail("cannot read {}", path.string());
    std::ostringstream content;
    content << file.rdbuf();
    return content.str();
}

}  // namespace vane::test
