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

/// x, y and z, followed by every flow quantity that a profile may give.
std::span<const TableColumn> flow_columns();

/// Rejects a table whose header names none of `needed`, or does not fit its rows.
void require_header(const TextTable& table, const std::vector<std::string_view>& needed,
                    std::string_view example);

/// Looks up a unit from a column header. A name with no lower-case letters is matched in any case.
Unit unit_in_header(const std::string& name, Dimension dimension);

/// A column in SI; empty if the header lacks it. Rejects a value of the wrong sign, and a repeated name.
std::vector<double> read_column(const TextTable& table, const TableColumn& column);

}  // namespace vane
