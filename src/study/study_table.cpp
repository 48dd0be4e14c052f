#include "study/study_table.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/csv.hpp"
#include "base/output_files.hpp"

namespace vane {
namespace {

std::string csv_cell_of(const StudyEntry& entry) {
    const auto* number = std::get_if<double>(&entry.value);
    if (number == nullptr) return csv_text(std::get<std::string>(entry.value));
    return std::isnan(*number) ? "" : fmt::to_string(*number);
}

}  // namespace

void StudyTable::add(const StudyRow& row) {
    if (content_.empty()) begin(row);
    std::vector<std::string> cells;
    for (const StudyEntry& entry : row) cells.push_back(csv_cell_of(entry));
    content_ += fmt::format("{}\n", fmt::join(cells, ","));
    write_atomically(path_, content_);
    show(row, &StudyEntry::shown);
}

void StudyTable::set_earlier_aside() {
    if (std::filesystem::exists(path_))
        log_.say("the earlier table is kept as {}", set_aside(path_).string());
}

void StudyTable::begin(const StudyRow& row) {
    set_earlier_aside();
    std::vector<std::string> columns;
    for (const StudyEntry& entry : row) {
        columns.push_back(entry.column);
        widths_.push_back(std::max(entry.heading.size(), entry.shown.size()));
    }
    content_ = csv_header(columns);
    show(row, &StudyEntry::heading);
}

void StudyTable::show(const StudyRow& row, std::string StudyEntry::*text) {
    constexpr std::size_t gap = 2;  // spare width for longer entries in later rows
    std::string line;
    for (std::size_t c = 0; c < row.size(); ++c) {
        if (!row[c].heading.empty()) line += fmt::format(" {:>{}}", row[c].*text, widths_[c] + gap);
    }
    log_.say("{}", line);
}

}  // namespace vane
