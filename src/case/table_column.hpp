#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/text_table.hpp"
#include "base/units.hpp"

namespace vane {

/// A column that a table with a header may have.
struct TableColumn {
    enum class Sign { any, not_negative, positive };

    std::string_view name;
    std::optional<Dimension> dimension;  ///< none for a ratio
    Sign sign = Sign::any;
};

/// x, y and z, and then all that a profile can say of a flow.
std::span<const TableColumn> flow_columns();

/// Rejects a table whose header names none of `needed`, or does not fit its rows.
void require_header(const TextTable& table, const std::vector<std::string_view>& needed,
                    std::string_view example);

/// A header that is all in capitals has lost its units' case.
Unit unit_in_header(const std::string& name, Dimension dimension);

/// In SI; empty if the header does not name it. Rejects a value of the wrong sign, and a name given twice.
std::vector<double> read_column(const TextTable& table, const TableColumn& column);

}  // namespace vane
