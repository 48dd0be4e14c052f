#include "plot/scales.hpp"

#include <algorithm>
#include <cmath>

namespace vane {

Extremes widened(Extremes range, std::span<const double> values) {
    for (const double value : values) {
        if (std::isfinite(value)) range = {std::min(range[0], value), std::max(range[1], value)};
    }
    return range;
}

Extremes nondegenerate(const Extremes& range) {
    if (range[0] > range[1]) return {0, 1};
    const double size = std::max(std::abs(range[0]), std::abs(range[1]));
    return range[1] - range[0] > 1e-9 * size ? range
                                             : Extremes{range[0], range[0] + (size > 0 ? 1e-3 * size : 1)};
}

std::vector<double> ticks_in(const Extremes& range, double most) {
    const double least_step = (range[1] - range[0]) / std::max(most, 2.0);
    const double decade = std::pow(10, std::floor(std::log10(least_step)));
    const double step =
        decade *
        (least_step <= decade ? 1 : (least_step <= 2 * decade ? 2 : (least_step <= 5 * decade ? 5 : 10)));
    std::vector<double> ticks;
    for (auto n = std::llround(std::ceil(range[0] / step - 1e-3)); double(n) <= range[1] / step + 1e-3; ++n)
        ticks.push_back(double(n) * step);
    return ticks;
}

Colour colour_of_series(std::size_t n) {
    constexpr Colour colours[] = {{0, 0, 0},       {0, 114, 178}, {213, 94, 0},  {0, 158, 115},
                                  {204, 121, 167}, {230, 159, 0}, {86, 180, 233}};
    return colours[n % std::size(colours)];
}

}  // namespace vane
