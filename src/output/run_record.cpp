#include "output/run_record.hpp"

#include <algorithm>
#include <fstream>

#include "output/files.hpp"

namespace vane {

std::filesystem::path record_in(const std::filesystem::path& folder) {
    return folder / "settings.json";
}

void write_record(const std::filesystem::path& folder, const Case& input) {
    write_whole(record_in(folder), input.resolved + '\n');
}

bool was_begun_alike(const std::filesystem::path& folder, const Case& input) {
    std::string recorded;
    if (!std::getline(std::ifstream(record_in(folder)), recorded) || !decide_alike(recorded, input.resolved))
        return false;
    const auto begun = std::filesystem::last_write_time(record_in(folder));
    return std::ranges::none_of(files_named_in(input.resolved), [&](const std::filesystem::path& file) {
        std::error_code missing;
        return std::filesystem::last_write_time(file, missing) > begun;
    });
}

std::optional<Result> result_if_alike(const std::filesystem::path& folder, const Case& input) {
    if (!was_begun_alike(folder, input) || !std::filesystem::exists(folder / "summary.json")) return {};
    Result result = read_result(folder);
    if (result.status == Status::stopped) return {};
    return result;
}

}  // namespace vane
