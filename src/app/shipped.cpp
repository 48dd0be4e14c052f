#include "app/shipped.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "output/files.hpp"

namespace vane {
namespace {

const std::map<std::filesystem::path, std::string_view>& shipped_files() {
    static const std::map<std::filesystem::path, std::string_view> files{
#include "shipped_files.inc"
    };
    return files;
}

}  // namespace

std::vector<std::string> shipped_cases() {
    std::vector<std::string> names;
    for (const auto& [path, content] : shipped_files()) {
        if (path.filename() == "case.toml") names.push_back(path.parent_path());
    }
    return names;
}

// Each shipped case begins with: title = "..."
std::string shipped_title(const std::string& name) {
    const std::string_view text = shipped_files().at(std::filesystem::path(name) / "case.toml");
    const std::size_t first = text.find('"') + 1;
    return std::string(text.substr(first, text.find('"', first) - first));
}

void copy_shipped_case(const std::string& name, const std::filesystem::path& folder, bool replace) {
    const std::vector<std::string> names = shipped_cases();
    if (std::find(names.begin(), names.end(), name) == names.end()) {
        reject("there is no shipped case '{}'; did you mean '{}'? They are: {}", name, nearest(name, names),
               fmt::join(names, ", "));
    }
    std::map<std::filesystem::path, std::string_view> copies;
    for (const auto& [path, content] : shipped_files()) {
        if (path.parent_path() != name) continue;
        const std::filesystem::path copy = folder / path.filename();
        if (!replace && std::filesystem::exists(copy)) {
            reject("{} exists already; name another folder, as in: vane init {} my-{}", copy.string(), name,
                   name);
        }
        copies[copy] = content;
    }
    for (const auto& [copy, content] : copies) write_whole(copy, content);
}

}  // namespace vane
