#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "parallel/log.hpp"

namespace vane {

/// One column's entry in a row of a study.
struct StudyEntry {
    std::string column;
    std::variant<double, std::string> value;  ///< NaN leaves the file's cell empty
    /// The heading and text for the terminal. A column with an empty heading is not shown there.
    std::string heading;
    std::string shown;
};

using StudyRow = std::vector<StudyEntry>;

/// A row for each run: in full in a CSV file, and in short on the terminal.
class StudyTable {
public:
    StudyTable(std::filesystem::path path, Log& log) : path_(std::move(path)), log_(log) {}

    /// Rewrites the whole file, so that a study that fails keeps its rows. The first row sets an earlier
    /// study's file aside.
    void add(const StudyRow& row);
    /// Renames an earlier study's table, which this study makes out of date.
    void set_earlier_aside();
    const std::filesystem::path& path() const { return path_; }

private:
    void begin(const StudyRow& row);
    void show(const StudyRow& row, std::string StudyEntry::*text);

    std::filesystem::path path_;
    Log& log_;
    std::string content_;
    std::vector<std::size_t> widths_;
};

}  // namespace vane
