#include "spray/collection.hpp"

#include <algorithm>
#include <map>

namespace vane {
namespace {

constexpr int most_bins_along = 1000;

/// Each sample is a diameter and a weight. The cumulative distribution is interpolated linearly between the
/// midpoints of the weights, so that the median of a few discrete sizes does not jump.
double weighted_median(const std::vector<std::array<double, 2>>& samples) {
    std::map<double, double> weights;
    double total = 0;
    for (const auto& [diameter, weight] : samples) {
        weights[diameter] += weight;
        total += weight;
    }
    double below = 0;
    std::array<double, 2> last{};  // diameter and cumulative fraction
    for (const auto& [diameter, weight] : weights) {
        const double place = (below + weight / 2) / total;
        if (place >= 0.5 - 1e-9) return std::lerp(last[0], diameter, (0.5 - last[1]) / (place - last[1]));
        last = {diameter, place};
        below += weight;
    }
    return NAN;
}

}  // namespace

Collection::Collection(const SpraySettings& settings, int plane, const CollectedDroplets& collected,
                       const std::optional<Span>& span)
    : settings_(settings), normal_(settings.planes[plane].axis), span_axis_(span ? span->axis : -1) {
    const auto up_to = [&](int end) {
        return std::ranges::partition_point(collected.crossings,
                                            [&](const Crossing& s) { return s.place < end; });
    };
    droplets_ = {up_to(plane), up_to(plane + 1)};
    axes_ = {normal_ == 0 ? 2 : 0, normal_ == 1 ? 2 : 1};

    const CollectorSettings& collector = settings.planes[plane];
    double longest = 0;
    for (int a = 0; a < 2; ++a) {
        bounds_[a] = droplets_.empty() ? std::array{0.0, 0.0} : std::array{HUGE_VAL, -HUGE_VAL};
        for (const Crossing& s : droplets_)
            bounds_[a] = {std::min(bounds_[a][0], s.x[axes_[a]]), std::max(bounds_[a][1], s.x[axes_[a]])};
        bounds_[a] = collector.window[axes_[a]].value_or(bounds_[a]);
        if (axes_[a] != span_axis_) longest = std::max(longest, bounds_[a][1] - bounds_[a][0]);
    }
    // Droplets that all land on one spot still need a bin.
    const double bin =
        std::max(collector.bin.value_or(longest > 1e-9 ? longest / 20 : 1e-3), longest / most_bins_along);
    for (int a = 0; a < 2; ++a) {
        auto& [low, high] = bounds_[a];
        if (!collector.window[axes_[a]])
            bounds_[a] = {bin * std::floor(low / bin), bin * (std::floor(high / bin) + 1)};
        size_[a] = std::max(static_cast<int>(std::round((high - low) / bin)), 1);
        if (!span || axes_[a] != span->axis) continue;
        bounds_[a] = {span->middle - span->depth / 2, span->middle + span->depth / 2};
        size_[a] = 1;
    }
}

std::array<double, 2> Collection::middle_of(int bin) const {
    const int row = bin / size_[0];
    return {bounds_[0][0] + (bin % size_[0] + 0.5) * width(0), bounds_[1][0] + (row + 0.5) * width(1)};
}

int Collection::bin_of(const Crossing& droplet) const {
    int bin = 0;
    for (int a = 1; a >= 0; --a) {
        const double place = axes_[a] == span_axis_ ? 0 : (droplet.x[axes_[a]] - bounds_[a][0]) / width(a);
        if (!(place >= -1e-9 && place <= size_[a])) return -1;
        bin = bin * size_[a] + std::min(static_cast<int>(place), size_[a] - 1);
    }
    return bin;
}

// The normal speed is limited below, or a grazing droplet's contribution would be unbounded.
double Collection::water_of(const Crossing& droplet) const {
    const double speed = std::max({std::abs(droplet.v[normal_]), 0.01 * norm(droplet.v), tiny});
    return settings_.nozzles[droplet.nozzle].parcel_flow() / (bin_area() * speed);
}

std::vector<double> Collection::water_content() const {
    std::vector<double> water(bins());
    for (const Crossing& droplet : droplets_) {
        if (const int bin = bin_of(droplet); bin >= 0) water[bin] += water_of(droplet);
    }
    return water;
}

std::vector<double> Collection::counts() const {
    std::vector<double> all(bins());
    for (const Crossing& droplet : droplets_) {
        if (const int bin = bin_of(droplet); bin >= 0) ++all[bin];
    }
    return all;
}

std::vector<double> Collection::median_diameters() const {
    std::vector<std::vector<std::array<double, 2>>> samples(bins());
    for (const Crossing& droplet : droplets_) {
        if (const int bin = bin_of(droplet); bin >= 0)
            samples[bin].push_back({droplet.diameter, water_of(droplet)});
    }
    std::vector<double> medians;
    for (const auto& in_bin : samples) medians.push_back(weighted_median(in_bin));
    return medians;
}

double Collection::median_diameter() const {
    std::vector<std::array<double, 2>> samples;
    for (const Crossing& droplet : droplets_)
        samples.push_back({droplet.diameter, settings_.nozzles[droplet.nozzle].parcel_flow()});
    return weighted_median(samples);
}

// Strips with less than 1/20 of the fullest strip's water are skipped: stray droplets would make the trace
// noisy.
std::vector<Collection::Trace> Collection::transfer_map(bool of_rows) const {
    const int along = of_rows ? 0 : 1;
    std::map<int, std::vector<Vec<2>>> strips;  // for each strip: the water and its first moment
    for (const Crossing& droplet : droplets_) {
        const int bin = bin_of(droplet);
        if (bin < 0) continue;
        const Nozzle& nozzle = settings_.nozzles[droplet.nozzle];
        auto& own = strips.try_emplace((of_rows ? nozzle.row : nozzle.column).value_or(0), size_[along])
                        .first->second;
        own[of_rows ? bin % size_[0] : bin / size_[0]] +=
            water_of(droplet) * Vec<2>{1, droplet.x[axes_[1 - along]]};
    }
    std::vector<Trace> traces;
    for (const auto& [number, sums] : strips) {
        const double fullest = std::ranges::max(sums, {}, [](const Vec<2>& sum) { return sum[0]; })[0];
        Trace& trace = traces.emplace_back(Trace{number});
        for (int s = 0; s < size_[along]; ++s) {
            if (sums[s][0] < fullest / 20) continue;
            std::array<double, 2>& point = trace.points.emplace_back();
            point[along] = bounds_[along][0] + (s + 0.5) * width(along);
            point[1 - along] = sums[s][1] / sums[s][0];
        }
    }
    return traces;
}

}  // namespace vane
