#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "case/requests.hpp"

// Reading back the CSV files that Vane writes, which may be long, and may still be growing.
namespace vane {

/// Visits the header and each complete row. A missing file has none.
void for_each_csv_row(const std::filesystem::path& path,
                      const std::function<void(const std::vector<std::string>&)>& visit);

/// The columns of a CSV file. A cell that is not a number reads as NaN.
class StoredTable {
public:
    explicit StoredTable(const std::filesystem::path& path);

    const std::vector<std::string>& names() const { return names_; }
    /// Empty if there is no such column.
    std::span<const double> operator[](std::string_view name) const;
    CurvePoints points(std::string_view abscissa, std::string_view ordinate) const;

private:
    std::vector<std::string> names_;
    std::vector<std::vector<double>> columns_;
};

/// The largest residual in each row of history.csv, against the iteration.
CurvePoints largest_residuals(const StoredTable& history);

}  // namespace vane
