#pragma once

#include <nlohmann/json.hpp>

#include "output/stored_table.hpp"

namespace vane {

/// What a run has left in its folder, or has written so far.
struct StoredRun {
    using Json = nlohmann::ordered_json;

    StoredRun(const std::filesystem::path& output, std::string its_label);
    static bool lies_in(const std::filesystem::path& folder);

    /// Until then, all but its settings and history may be an earlier run's.
    bool has_ended() const { return !summary.is_null(); }
    /// As in its summary; or "running", or "broken off".
    std::string status() const;
    /// Null where the path leads nowhere.
    const Json& setting(std::initializer_list<std::string_view> path) const;

    struct File {
        std::string name;  ///< the user's
        std::filesystem::path path;
    };
    /// For each of the case's [group.NAME], its file in that subfolder. None before the run has ended.
    std::vector<File> files_of(const char* group, const char* subfolder, const char* extension) const;
    std::vector<File> walls() const;

    std::filesystem::path folder;
    std::string label;  ///< empty if it is alone on its page
    Json settings;
    Json summary;
    StoredTable history;

    /// A name that tells this run's thing from the others'.
    std::string mark(const std::string& thing) const;
};

using StoredRuns = std::span<const StoredRun>;

bool titles_differ(StoredRuns runs);

StoredRun::Json read_json(const std::filesystem::path& path);
const StoredRun::Json& member_of(const StoredRun::Json& json, std::initializer_list<std::string_view> path);
/// NaN for anything else.
double number_of(const StoredRun::Json& json);

}  // namespace vane
