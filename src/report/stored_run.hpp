#pragma once

#include <nlohmann/json.hpp>

#include "output/stored_table.hpp"

namespace vane {

/// What a run has left in its folder, or has written so far.
struct StoredRun {
    using Json = nlohmann::ordered_json;

    StoredRun(const std::filesystem::path& output, std::string its_label);
    static bool exists_in(const std::filesystem::path& folder);

    /// Before the run ends, all files but its settings and history may be from an earlier run.
    bool has_ended() const { return !summary.is_null(); }
    /// The summary's status, or else "running" or "broken off".
    std::string status() const;
    /// Null if there is no such setting.
    const Json& setting(std::initializer_list<std::string_view> path) const;

    struct File {
        std::string name;  ///< as in the case file
        std::filesystem::path path;
    };
    /// For each of the case's [group.NAME], its file in that subfolder. None before the run has ended.
    std::vector<File> files_of(const char* group, const char* subfolder, const char* extension) const;
    std::vector<File> walls() const;

    std::filesystem::path folder;
    std::string label;  ///< empty if the page shows only this run
    Json settings;
    Json summary;
    StoredTable history;

    /// Prefixes `thing` with the run's label, to tell several runs apart.
    std::string labelled(const std::string& thing) const;
};

using StoredRuns = std::span<const StoredRun>;

bool titles_differ(StoredRuns runs);

StoredRun::Json read_json(const std::filesystem::path& path);
const StoredRun::Json& member_of(const StoredRun::Json& json, std::initializer_list<std::string_view> path);
/// NaN if `json` is not a number.
double number_of(const StoredRun::Json& json);

}  // namespace vane
