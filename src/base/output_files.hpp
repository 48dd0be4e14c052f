#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vane {

void make_output_folder(const std::filesystem::path& folder);

/// Makes its folder too. The file is never half there.
void write_atomically(const std::filesystem::path& path, std::string_view content);

/// Renames name.ext to the first free name.N.ext, and returns that.
std::filesystem::path set_aside(const std::filesystem::path& path);

/// For each name, a file name of its own that cannot lead out of its folder.
std::vector<std::string> safe_file_names(std::span<const std::string> names);

template <class Named>
std::vector<std::string> file_names_of(const Named& items) {
    std::vector<std::string> names;
    for (const auto& item : items) names.push_back(item.name);
    return safe_file_names(names);
}

}  // namespace vane
