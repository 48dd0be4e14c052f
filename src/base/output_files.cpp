#include "base/output_files.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <set>

#include "base/draft.hpp"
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
    const Draft draft(path);
    std::ofstream file(draft.temporary(), std::ios::binary);
    file << content;
    file.close();
    if (!file) fail("cannot write {}: {}", path.string(), std::strerror(errno));
    draft.publish();
}

fs::path set_aside(const fs::path& path) {
    for (int n = 1;; ++n) {
        fs::path kept = fs::path(path).replace_extension(fmt::format("{}{}", n, path.extension().string()));
        if (fs::exists(kept)) continue;
        fs::rename(path, kept);
        return kept;
    }
}

std::string escaped(std::string_view text, std::string_view special) {
    std::string safe;
    for (const char letter : text) {
        if (special.find(letter) != std::string_view::npos) {
            safe += fmt::format("&#{};", static_cast<int>(letter));
        } else {
            safe += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
        }
    }
    return safe;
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

std::string csv_text(const std::string& text) {
    std::string cell(text.find_first_of("=+-@\t\r") == 0 ? 1 : 0, '\'');
    for (const char letter : text)
        cell.append(letter == '"' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
    return cell.find_first_of(",\";") == std::string::npos ? cell : '"' + cell + '"';
}

std::string column_of_measure(const std::string& name, std::span<const std::string> others) {
    return std::ranges::count(others, name) > 0 ? "measure." + name : name;
}

std::string csv_header(std::span<const std::string> names) {
    std::vector<std::string> cells;
    for (const std::string& name : names) cells.push_back(csv_text(name));
    return fmt::format("{}\n", fmt::join(cells, ","));
}

std::string csv_row(std::span<const double> values) {
    return fmt::format("{}\n", fmt::join(values, ","));
}

}  // namespace vane
