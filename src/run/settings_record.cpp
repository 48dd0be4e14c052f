#include "run/settings_record.hpp"

#include <zlib.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "base/output_files.hpp"
#include "storage/solution_sampling.hpp"

namespace vane {
namespace {

/// A file's size and checksum, or its size and modification time if it is too large to read quickly.
std::string signature_of(const std::filesystem::path& path) {
    constexpr std::uintmax_t largest_read = 256 << 20;
    std::error_code missing;
    const std::uintmax_t size = std::filesystem::file_size(path, missing);
    if (missing) return "";
    if (size > largest_read)
        return fmt::format("{} at {}", size,
                           std::filesystem::last_write_time(path).time_since_epoch().count());
    std::ifstream file(path, std::ios::binary);
    std::vector<char> piece(1 << 16);
    uLong sum = 0;
    while (file.read(piece.data(), std::ssize(piece)).gcount() > 0)
        sum = crc32(sum, reinterpret_cast<const Bytef*>(piece.data()), static_cast<uInt>(file.gcount()));
    return fmt::format("{} {:08x}", size, sum);
}

/// The signature of each file that the case names. A run's folder is represented by its solution.cgns.
nlohmann::ordered_json signatures_for(const Case& input) {
    auto signatures = nlohmann::ordered_json::object();
    for (const std::filesystem::path& path : files_named_in(input.resolved))
        signatures[path.string()] = signature_of(solution_file(path));
    return signatures;
}

}  // namespace

std::filesystem::path settings_record_path(const std::filesystem::path& folder) {
    return folder / "settings.json";
}

void write_settings_record(const std::filesystem::path& folder, const Case& input) {
    auto record = nlohmann::ordered_json::parse(input.resolved);
    record["files"] = signatures_for(input);
    write_atomically(settings_record_path(folder), record.dump(2) + '\n');
}

RestartCompatibility compatibility_with_run(const std::filesystem::path& folder, const Case& input) {
    auto record = nlohmann::ordered_json::parse(std::ifstream(settings_record_path(folder)), nullptr, false);
    if (!record.is_object() || record["files"] != signatures_for(input))
        return RestartCompatibility::incompatible;
    return restart_compatibility(record.dump(), input.resolved);
}

std::optional<Result> final_result(const std::filesystem::path& folder) {
    if (!std::filesystem::exists(folder / "summary.json")) return {};
    Result result = read_result(folder);
    if (result.status == Status::stopped) return {};
    return result;
}

std::optional<Result> result_if_identical(const std::filesystem::path& folder, const Case& input) {
    if (!std::filesystem::exists(folder / "summary.json") ||
        compatibility_with_run(folder, input) != RestartCompatibility::identical)
        return {};
    return final_result(folder);
}

}  // namespace vane
