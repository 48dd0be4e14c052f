#include "piv/mean_flow.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"
#include "measure/spreading.hpp"

namespace vane {
namespace {

using MapStatus = VectorMap::Status;

std::vector<Vec<2>> valid_neighbours(const VectorMap& map, int n) {
    std::vector<Vec<2>> vectors;
    for (int k = 0; k < 9; ++k) {
        const int i = n % map.size(0) + k % 3 - 1;
        const int j = n / map.size(0) + k / 3 - 1;
        if (k != 4 && map.is_valid(i, j)) vectors.push_back(map.at(i, j));
    }
    return vectors;
}

Vec<2> mean_of(const std::vector<Vec<2>>& vectors) {
    return (1.0 / static_cast<double>(vectors.size())) *
           std::accumulate(vectors.begin(), vectors.end(), Vec<2>{});
}

/// With five or more neighbours, the one furthest from their mean is dropped, as it may be an outlier too.
/// Fewer neighbours lie to one side, where a gradient alone shifts their mean, so the threshold is doubled.
bool is_outlier(const Vec<2>& vector, std::vector<Vec<2>> neighbours, double threshold, double noise) {
    if (neighbours.size() < 2) return false;
    const bool are_many = neighbours.size() >= 5;
    Vec<2> mean = mean_of(neighbours);
    if (are_many) {
        neighbours.erase(
            std::ranges::max_element(neighbours, {}, [&](const Vec<2>& u) { return norm(u - mean); }));
        mean = mean_of(neighbours);
    }
    double variance = 0;
    for (const Vec<2>& u : neighbours)
        variance += dot(u - mean, u - mean) / static_cast<double>(neighbours.size());
    return norm(vector - mean) > (are_many ? 1 : 2) * (threshold * std::sqrt(variance) + noise);
}

/// The upper quartile, which neither outliers nor a large wake move far.
double typical_speed(const VectorMap& map) {
    std::vector<double> speeds{0};
    for (std::size_t n = 0; n < map.status.size(); ++n) {
        if (map.status[n] == MapStatus::valid) speeds.push_back(norm(map.velocity[n]));
    }
    const auto quartile = speeds.begin() + 3 * std::ssize(speeds) / 4;
    std::ranges::nth_element(speeds, quartile);
    return *quartile;
}

/// Bilinear interpolation between the valid vectors among the four surrounding ones.
Vec<2> sample_map(const VectorMap& map, const Vec<2>& point) {
    std::array<int, 2> low{};
    Vec<2> share;
    for (int a = 0; a < 2; ++a) {
        const std::vector<double>& axis = map.axes[a];
        low[a] =
            static_cast<int>(std::upper_bound(axis.begin() + 1, axis.end() - 1, point[a]) - axis.begin()) - 1;
        share[a] = (point[a] - axis[low[a]]) / (axis[low[a] + 1] - axis[low[a]]);
        if (std::abs(share[a] - 0.5) > 0.501) return {NAN, NAN};
    }
    Vec<2> sum{};
    double weights = 0;
    for (int k = 0; k < 4; ++k) {
        if (!map.is_valid(low[0] + k % 2, low[1] + k / 2)) continue;
        const double weight = std::abs((1 - k % 2 - share[0]) * ((k < 2 ? 1 : 0) - share[1])) + tiny;
        sum += weight * map.at(low[0] + k % 2, low[1] + k / 2);
        weights += weight;
    }
    return (1 / weights) * sum;
}

double height_in(const VectorMap& map, const Vec<2>& start, double end_x) {
    const auto sample = [&](const Vec<2>& first, const Vec<2>& step, int count) {
        std::vector<Vec<2>> all;
        for (int n = 0; n < count; ++n) all.push_back(sample_map(map, first + double(n) * step));
        return all;
    };
    return streamline_height(sample, start, end_x, map.axes[1].back());
}

}  // namespace

int replace_outliers(VectorMap& map, double threshold) {
    const double noise = 0.05 * typical_speed(map);
    const int count = static_cast<int>(map.status.size());
    // Repeats, because an outlier masks neighbouring outliers until it is rejected.
    for (std::vector<int> found{0}; !found.empty();) {
        found.clear();
        for (int n = 0; n < count; ++n) {
            if (map.status[n] == MapStatus::valid &&
                is_outlier(map.velocity[n], valid_neighbours(map, n), threshold, noise))
                found.push_back(n);
        }
        for (const int n : found) map.status[n] = MapStatus::rejected;
    }

    const VectorMap measured = map;
    int replaced = 0;
    for (int n = 0; n < count; ++n) {
        if (measured.status[n] != MapStatus::rejected) continue;
        const std::vector<Vec<2>> neighbours = valid_neighbours(measured, n);
        if (neighbours.size() < 3) continue;
        map.velocity[n] = mean_of(neighbours);
        map.status[n] = MapStatus::valid;
        ++replaced;
    }
    return replaced;
}

MeanMap average_maps(std::span<const VectorMap> maps) {
    MeanMap mean{{maps.front().axes}};
    for (std::size_t n = 0; n < maps.front().status.size(); ++n) {
        int count = 0;
        Vec<2> average{};
        Vec<2> squared{};
        for (const VectorMap& map : maps) {
            if (map.status[n] != MapStatus::valid) continue;
            const Vec<2> departure = map.velocity[n] - average;
            average += (1.0 / ++count) * departure;
            squared += (1 - 1.0 / count) * squares(departure);
        }
        mean.velocity.push_back(count > 0 ? average : Vec<2>{NAN, NAN});
        mean.status.push_back(count > 0 ? MapStatus::valid : MapStatus::masked);
        mean.rms.push_back({std::sqrt(squared[0] / count), std::sqrt(squared[1] / count)});
        mean.counts.push_back(count);
    }
    return mean;
}

std::vector<double> vorticity_of(const VectorMap& map) {
    const auto slope = [&](std::array<int, 2> low, int axis) {
        std::array<int, 2> high = low;
        if (++high[axis]; !map.is_valid(high[0], high[1])) --high[axis];
        if (--low[axis]; !map.is_valid(low[0], low[1])) ++low[axis];
        return (map.at(high[0], high[1]) - map.at(low[0], low[1]))[1 - axis] /
               (map.axes[axis][high[axis]] - map.axes[axis][low[axis]]);
    };
    std::vector<double> vorticity;
    for (int j = 0; j < map.size(1); ++j) {
        for (int i = 0; i < map.size(0); ++i)
            vorticity.push_back(map.is_valid(i, j) ? slope({i, j}, 0) - slope({i, j}, 1) : NAN);
    }
    return vorticity;
}

Spreading measure_spreading(const VectorMap& mean, std::span<const VectorMap> maps,
                            const SpreadingRequest& request) {
    const Vec<2>& start = request.separation;
    const auto& [x, y] = mean.axes;
    const Vec<2> outer = sample_map(mean, {start[0], y.back()});
    const double end_x = request.end_x.value_or(outer[0] < 0 ? x.front() : x.back());
    if (std::isnan(outer[0]) || start[1] < y.front() || start[1] >= y.back() || end_x == start[0]) {
        reject(
            "the separation point ({:g}, {:g}) must lie under valid vectors and before the end of the maps, "
            "which span x = "
            "{:g} to {:g} and y = {:g} to {:g} m",
            start[0], start[1], x.front(), x.back(), y.front(), y.back());
    }
    const Vec<2> end{end_x, height_in(mean, start, end_x)};
    if (std::isnan(end[1]))
        reject(
            "the streamline from the separation point leaves the maps before x = {:g} m; give a nearer --end",
            end_x);

    Vec<2> range{end[1], end[1]};
    for (const VectorMap& map : maps) {
        const double height = height_in(map, start, end_x);
        range = {std::fmin(range[0], height), std::fmax(range[1], height)};
    }
    const double half_range = (range[1] - range[0]) / 2;
    const Vec<2> precision{request.precision.value_or(x[1] - x[0]), request.precision.value_or(y[1] - y[0])};
    const Vec<2> bias{request.bias, request.bias};
    return {end, half_range, spreading_angle(start, end),
            angle_uncertainty(start, end, precision, {0, half_range}),
            angle_uncertainty(start, end, bias, bias)};
}

}  // namespace vane
