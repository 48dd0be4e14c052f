#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "case/requests.hpp"

// Reading back the CSV files that Vane writes, which may be long, and may still be growing.
namespace vane {

/// Visits the header, and each row that is whole. A file that is not there has neither.
void for_each_csv_row(const std::filesystem::path& path,
                      const std::function<void(const std::vector<std::string>&)>& visit);

/// A cell that is no number is NaN.
class StoredTable {
public:
    explicit StoredTable(const std::filesystem::path& path);

    const std::vector<std::string>& names() const { return names_; }
    /// Empty if there is none such.
    std::span<const double> operator[](std::string_view name) const;
    CurvePoints points(std::string_view abscissa, std::string_view ordinate) const;

private:
    std::vector<std::string> names_;
    std::vector<std::vector<double>> columns_;
};

/// Of a history, against the iteration.
CurvePoints largest_residuals(const StoredTable& history);

}  // namespace vane
