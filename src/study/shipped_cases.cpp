#include "study/shipped_cases.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>
#include <map>

#include "base/error.hpp"
#include "base/output_files.hpp"
#include "base/text.hpp"

namespace vane {
namespace {

const std::map<std::filesystem::path, std::string_view>& shipped_files() {
    static const std::map<std::filesystem::path, std::string_view> files{
#include "shipped_files.inc"
    };
    return files;
}

/// A stage that is another shipped case, "../NAME", is copied into the folder, so that the copy stands alone.
std::map<std::filesystem::path, std::string> files_of(const std::string& name,
                                                      const std::filesystem::path& folder) {
    std::map<std::filesystem::path, std::string> copies;
    for (const auto& [path, content] : shipped_files()) {
        if (path.parent_path() != name) continue;
        std::string text(content);
        constexpr std::string_view lead = "\ncase = \"";
        for (std::size_t at = 0; (at = text.find(std::string(lead) + "../", at)) != std::string::npos;) {
            at += lead.size();
            text.erase(at, 3);
            const std::string stage = text.substr(at, text.find_first_of("/\"", at) - at);
            copies.merge(files_of(stage, folder / stage));
        }
        copies[folder / path.filename()] = text;
    }
    return copies;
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
    const std::map<std::filesystem::path, std::string> copies = files_of(name, folder);
    for (const auto& [copy, content] : copies) {
        if (!replace && std::filesystem::exists(copy)) {
            reject("{} exists already; name another folder, as in: vane init {} my-{}", copy.string(), name,
                   name);
        }
    }
    for (const auto& [copy, content] : copies) {
        // An unchanged file is not rewritten, since a newer date would make a finished run look out of date.
        std::ifstream file(copy, std::ios::binary);
        if (std::string(std::istreambuf_iterator<char>(file), {}) != content) write_atomically(copy, content);
    }
}

}  // namespace vane
