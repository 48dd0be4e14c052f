#include "plot/plot_frame.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

namespace vane {
namespace {

/// Decimates a long curve. Each stretch keeps its minimum and maximum, which preserves a signal's envelope.
Plot::Points thinned(const Plot::Points& points) {
    constexpr std::size_t stretches = 1500;
    const std::size_t length = points.size() / stretches;
    if (length < 2) return points;
    Plot::Points kept;
    for (std::size_t first = 0; first < points.size(); first += length) {
        const auto stretch = std::span(points).subspan(first, std::min(length, points.size() - first));
        const auto [low, high] =
            std::ranges::minmax_element(stretch, {}, [](const auto& point) { return point[1]; });
        kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
        if (!std::ranges::all_of(stretch, is_drawn)) kept.push_back({NAN, NAN});
    }
    return kept;
}

/// The range of a curve's values, without the extremes that cover the fraction `share` of the abscissa at
/// each end.
Extremes core_of(const Plot::Points& points, double share) {
    Plot::Points weighed;  // values, and the abscissa that each covers
    double total = 0;
    for (std::size_t n = 1; n < points.size(); ++n) {
        if (!is_drawn(points[n - 1]) || !is_drawn(points[n])) continue;
        weighed.push_back({points[n][1], std::abs(points[n][0] - points[n - 1][0])});
        total += weighed.back()[1];
    }
    std::ranges::sort(weighed);
    Extremes core = no_extremes;
    for (double below = 0; const auto& [value, weight] : weighed) {
        if (below + weight >= share * total && below <= (1 - share) * total)
            core = widened(core, {&value, 1});
        below += weight;
    }
    return core;
}

std::vector<Plot::Curve> curves_to_draw(const Plot& plot) {
    std::vector<Plot::Curve> shown;
    for (Plot::Curve curve : plot.curves) {
        for (auto& point : curve.points) {
            for (int a = 0; a < 2; ++a) point[a] = plot.is_logarithmic[a] ? std::log10(point[a]) : point[a];
        }
        curve.points = thinned(curve.points);
        if (std::ranges::any_of(curve.points, is_drawn)) shown.push_back(std::move(curve));
    }
    return shown;
}

/// The logarithms of decades, or of doublings if the range spans few decades.
std::vector<double> logarithmic_ticks_in(const Extremes& range) {
    const double span = range[1] - range[0];
    const double step = span < 2.5 ? std::log10(2.0) : std::ceil(span / 7);
    std::vector<double> all;
    for (auto n = std::lround(std::ceil(range[0] / step)); double(n) * step <= range[1]; ++n)
        all.push_back(double(n) * step);
    return all;
}

}  // namespace

PlotFrame::PlotFrame(const Plot& plot, const PixelPoint& size)
    : plot_(plot), size_(size), curves_(curves_to_draw(plot)) {
    Extremes core = no_extremes;
    const bool by_reference =
        plot.follows_reference && std::ranges::any_of(curves_, &Plot::Curve::is_reference);
    for (const Plot::Curve& curve : curves_) {
        if (by_reference && !curve.is_reference) continue;
        for (const auto& point : curve.points) {
            for (int a = 0; a < 2 && is_drawn(point); ++a) range_[a] = widened(range_[a], {&point[a], 1});
        }
        core = widened(core, core_of(curve.points, plot.cropped));
    }
    if (const double room = 0.5 * (core[1] - core[0]); plot.cropped > 0 && room > 0) {
        const double wider = std::max(room, 0.02 * std::abs(core[1]));
        range_[1] = {std::max(range_[1][0], core[0] - wider), std::min(range_[1][1], core[1] + wider)};
    }
    for (Extremes& range : range_) {
        range = nondegenerate(range);
        const double margin = (by_reference && &range == &range_[1] ? 0.25 : 0.03) * (range[1] - range[0]);
        range = {range[0] - margin, range[1] + margin};
    }
}

Colour PlotFrame::colour_of(const Plot::Curve& curve) const {
    if (curve.is_reference) return {85, 85, 85};
    return colour_of_series(std::count_if(curves_.data(), &curve + 1,
                                          [](const Plot::Curve& earlier) { return !earlier.is_reference; }));
}

double PlotFrame::place(int axis, double value) const {
    const double share =
        std::clamp((value - range_[axis][0]) / (range_[axis][1] - range_[axis][0]), -100.0, 100.0);
    return size_[axis] * (axis == 1 && !plot_.points_down ? 1 - share : share);
}

std::vector<PlotFrame::Tick> PlotFrame::ticks(int axis) const {
    const bool is_logarithmic = plot_.is_logarithmic[axis];
    std::vector<Tick> all;
    for (const double value : is_logarithmic ? logarithmic_ticks_in(range_[axis]) : ticks_in(range_[axis], 7))
        all.push_back(
            {place(axis, value), fmt::format("{:g}", is_logarithmic ? std::pow(10, value) : value)});
    return all;
}

}  // namespace vane
