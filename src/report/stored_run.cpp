#include "report/stored_run.hpp"

#include <algorithm>
#include <fstream>

#include "base/error.hpp"
#include "base/output_files.hpp"
#include "run/settings_record.hpp"
#include "storage/folder_lock.hpp"

namespace vane {

StoredRun::Json read_json(const std::filesystem::path& path) {
    std::ifstream file(path);
    if (!file) return {};
    StoredRun::Json json = StoredRun::Json::parse(file, nullptr, false);
    if (!json.is_object()) reject("{}: the file is damaged, or is not Vane's", path.string());
    return json;
}

const StoredRun::Json& member_of(const StoredRun::Json& json, std::initializer_list<std::string_view> path) {
    static const StoredRun::Json nothing;
    const StoredRun::Json* here = &json;
    for (const std::string_view key : path) {
        const auto found = here->find(std::string(key));
        here = found == here->end() ? &nothing : &*found;
    }
    return *here;
}

double number_of(const StoredRun::Json& json) {
    return json.is_number() ? json.get<double>() : NAN;
}

bool titles_differ(StoredRuns runs) {
    return std::ranges::any_of(runs, [&](const StoredRun& run) {
        return run.setting({"title"}) != runs.front().setting({"title"});
    });
}

StoredRun::StoredRun(const std::filesystem::path& output, std::string its_label)
    : folder(output),
      label(std::move(its_label)),
      summary(read_json(output / "summary.json")),
      history(output / "history.csv") {
    settings = has_ended() ? member_of(summary, {"settings"}) : read_json(settings_record_path(output));
}

bool StoredRun::exists_in(const std::filesystem::path& folder) {
    std::error_code no_folder;
    return std::filesystem::exists(folder / "history.csv", no_folder);
}

std::string StoredRun::status() const {
    if (has_ended()) return summary.at("status");
    return is_locked(folder) ? "running" : "broken off";
}

const StoredRun::Json& StoredRun::setting(std::initializer_list<std::string_view> path) const {
    return member_of(settings, path);
}

std::vector<StoredRun::File> StoredRun::files_of(const char* group, const char* subfolder,
                                                 const char* extension) const {
    std::vector<File> files;
    if (!has_ended()) return files;
    for (const auto& item : setting({group}).items()) files.push_back({item.key()});
    const std::vector<std::string> names = file_names_of(files);
    for (std::size_t n = 0; n < files.size(); ++n)
        files[n].path = folder / subfolder / (names[n] + extension);
    return files;
}

std::vector<StoredRun::File> StoredRun::walls() const {
    std::vector<File> files = files_of("boundary", "surfaces", ".csv");
    std::erase_if(files, [&](const File& file) {
        return setting({"boundary", file.name, "type"}) != "wall";
    });
    return files;
}

std::string StoredRun::labelled(const std::string& thing) const {
    return label.empty() || thing.empty() ? label + thing : label + ": " + thing;
}

}  // namespace vane
