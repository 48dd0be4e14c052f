#include "spray/settings.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "case/table_column.hpp"

namespace vane {

// Rosin and Rammler: share = 1 - exp(-(d/diameter)^spread).
double DropletSizes::quantile(double share) const {
    if (bins) share = (std::floor(share * *bins) + 0.5) / *bins;
    if (table.empty()) return spread ? diameter * std::pow(-std::log1p(-share), 1 / *spread) : diameter;
    const auto above = std::partition_point(table.begin(), table.end() - 1,
                                            [&](const auto& row) { return row[1] <= share; });
    if (is_stepped || above == table.begin()) return (*above)[0];
    const std::array<double, 2>& below = above[-1];
    return std::lerp(below[0], (*above)[0], (share - below[1]) / ((*above)[1] - below[1]));
}

DropletSizes read_sizes(const std::filesystem::path& path) {
    using Sign = TableColumn::Sign;
    const TextTable table = read_text_table(path);
    require_header(table, {"diameter"}, "diameter [um],fraction");
    require_header(table, {"fraction", "cumulative"}, "diameter [um],fraction");
    const std::vector<double> diameters = read_column(table, {"diameter", Dimension::length, Sign::positive});
    const std::vector<double> fractions = read_column(table, {"fraction", std::nullopt, Sign::not_negative});
    const std::vector<double> sums = read_column(table, {"cumulative", std::nullopt, Sign::not_negative});

    DropletSizes sizes{.is_stepped = !fractions.empty()};
    for (std::size_t n = 0; n < diameters.size(); ++n) {
        const int line = table.rows[n].line;
        const std::array<double, 2> last = n > 0 ? sizes.table.back() : std::array{0.0, 0.0};
        if (diameters[n] > 0.02)
            reject("{}:{}: {:g} m is no droplet; give the unit, as in diameter [um]", table.source, line,
                   diameters[n]);
        if (diameters[n] <= last[0])
            reject("{}:{}: the diameters must rise from row to row", table.source, line);
        sizes.table.push_back({diameters[n], sizes.is_stepped ? last[1] + fractions[n] : sums[n]});
        if (sizes.table.back()[1] < last[1])
            reject("{}:{}: a cumulative share cannot fall", table.source, line);
    }
    const double whole = sizes.table.back()[1];
    if (whole == 0) reject("{}: all its shares are zero", table.source);
    for (std::array<double, 2>& row : sizes.table) row[1] /= whole;
    return sizes;
}

}  // namespace vane
