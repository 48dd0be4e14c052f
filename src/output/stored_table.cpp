#include "output/stored_table.hpp"

#include <algorithm>
#include <fstream>

#include "base/text.hpp"

namespace vane {
namespace {

/// Splits a row into cells, and undoes the quoting of csv_text.
std::vector<std::string> cells_of_row(std::string_view line) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (quoted && line.substr(at, 2) == "\"\"") {
            cells.back() += line[at++];
        } else if (line[at] == '"') {
            quoted = !quoted;
        } else if (line[at] == ',' && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += line[at];
        }
    }
    for (std::string& cell : cells) {
        if (cell.starts_with('\'') && cell.find_first_of("=+-@", 1) == 1) cell.erase(0, 1);
    }
    return cells;
}

}  // namespace

void for_each_csv_row(const std::filesystem::path& path,
                      const std::function<void(const std::vector<std::string>&)>& visit) {
    std::ifstream file(path);
    std::size_t columns = 0;
    for (std::string line; std::getline(file, line) && !file.eof();) {
        const std::vector<std::string> cells = cells_of_row(line);
        if (columns == 0) columns = cells.size();
        if (cells.size() == columns) visit(cells);
    }
}

StoredTable::StoredTable(const std::filesystem::path& path) {
    for_each_csv_row(path, [&](const std::vector<std::string>& cells) {
        for (std::size_t c = 0; c < columns_.size(); ++c) columns_[c].push_back(number_or_nan(cells[c]));
        if (names_.empty()) names_ = cells;
        columns_.resize(names_.size());
    });
}

std::span<const double> StoredTable::operator[](std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    return found == names_.end() ? std::span<const double>{} : columns_[found - names_.begin()];
}

CurvePoints StoredTable::points(std::string_view abscissa, std::string_view ordinate) const {
    const std::span<const double> x = (*this)[abscissa], y = (*this)[ordinate];
    CurvePoints pairs;
    for (std::size_t n = 0; n < std::min(x.size(), y.size()); ++n) pairs.push_back({x[n], y[n]});
    return pairs;
}

CurvePoints largest_residuals(const StoredTable& history) {
    CurvePoints points;
    for (const double iteration : history["iteration"]) points.push_back({iteration, 0});
    for (const std::string& name : history.names()) {
        if (name == "cfl") break;  // measures come later, and may have any name
        const std::span<const double> column = history[name];
        for (std::size_t n = 0; n < points.size() && name.starts_with("residual_"); ++n)
            points[n][1] = std::max(points[n][1], column[n]);
    }
    return points;
}

}  // namespace vane
