#include "plot/plot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/output_files.hpp"
#include "plot/scales.hpp"

namespace vane {
namespace {

constexpr PixelPoint plot_corner{76, 10};
constexpr PixelPoint plot_size{468, 250};

bool is_drawn(const std::array<double, 2>& point) {
    return std::abs(point[0]) < 1e150 && std::abs(point[1]) < 1e150;
}

/// The lowest and the highest of each stretch stay, so that a signal keeps its swings.
CurvePoints thinned(const CurvePoints& points) {
    constexpr std::size_t stretches = 1500;
    const std::size_t length = points.size() / stretches;
    if (length < 2) return points;
    CurvePoints kept;
    for (std::size_t first = 0; first < points.size(); first += length) {
        const auto stretch = std::span(points).subspan(first, std::min(length, points.size() - first));
        const auto [low, high] =
            std::ranges::minmax_element(stretch, {}, [](const auto& point) { return point[1]; });
        kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
        if (!std::ranges::all_of(stretch, is_drawn)) kept.push_back({NAN, NAN});
    }
    return kept;
}

/// Of a curve's values, without the highest and the lowest that `share` of its abscissa has.
Extremes core_of(const CurvePoints& points, double share) {
    CurvePoints weighed;  // values, and the abscissa that each covers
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

class PlotFrame {
public:
    PlotFrame(const Plot& plot, const std::vector<Plot::Curve>& curves) : plot_(plot) {
        Extremes core = no_extremes;
        const bool by_reference =
            plot.follows_reference && std::ranges::any_of(curves, &Plot::Curve::is_reference);
        for (const Plot::Curve& curve : curves) {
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
            range = with_room(range);
            const double margin =
                (by_reference && &range == &range_[1] ? 0.25 : 0.03) * (range[1] - range[0]);
            range = {range[0] - margin, range[1] + margin};
        }
    }

    /// In pixels from the frame's corner.
    double place(int axis, double value) const {
        const double share =
            std::clamp((value - range_[axis][0]) / (range_[axis][1] - range_[axis][0]), -100.0, 100.0);
        return plot_size[axis] * (axis == 1 && !plot_.points_down ? 1 - share : share);
    }

    std::string axes() const {
        std::string svg;
        for (int a = 0; a < 2; ++a) {
            for (const double tick : ticks(a)) {
                const double at = place(a, tick);
                const std::string label =
                    fmt::format("{:g}", plot_.is_logarithmic[a] ? std::pow(10, tick) : tick);
                svg +=
                    a == 0
                        ? fmt::format(
                              R"(<path d="M{0:.1f} 0v{1}" stroke="#e8ebee"/><text x="{0:.1f}" y="{1}" dy="18" text-anchor="middle">{2}</text>)",
                              at, plot_size[1], label)
                        : fmt::format(
                              R"(<path d="M0 {0:.1f}h{1}" stroke="#e8ebee"/><text x="-6" y="{0:.1f}" dy="4" text-anchor="end">{2}</text>)",
                              at, plot_size[0], label);
            }
        }
        return svg +
               fmt::format(
                   R"svg(<rect width="{}" height="{}" fill="none" stroke="#8a949e"/>)svg"
                   R"svg(<text x="{}" y="{}" text-anchor="middle">{}</text>)svg"
                   R"svg(<text transform="translate(-64 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
                   plot_size[0], plot_size[1], plot_size[0] / 2, plot_size[1] + 38,
                   escaped(plot_.axis_names[0]), plot_size[1] / 2, escaped(plot_.axis_names[1]));
    }

    std::string trace(const Plot::Curve& curve, const std::string& colour) const {
        std::string line, dots;
        for (bool is_joined = false; const auto& point : curve.points) {
            if (is_drawn(point)) {
                const std::string spot = fmt::format("{:.1f} {:.1f}", place(0, point[0]), place(1, point[1]));
                if (curve.style != Plot::Style::dots) line += is_joined ? "L" + spot : "M" + spot + "h0";
                if (curve.style != Plot::Style::line) dots += "M" + spot + "h0";
            }
            is_joined = is_drawn(point);
        }
        return fmt::format(R"(<g fill="none" stroke="{}" stroke-linecap="round" stroke-linejoin="round">)"
                           R"(<path d="{}" stroke-width="1.8"/><path d="{}" stroke-width="5"/></g>)",
                           colour, line, dots);
    }

private:
    /// A logarithmic axis has decades; or if it spans few, doublings.
    std::vector<double> ticks(int axis) const {
        const Extremes& range = range_[axis];
        if (!plot_.is_logarithmic[axis]) return ticks_in(range, 7);
        const double span = range[1] - range[0];
        const double step = span < 2.5 ? std::log10(2.0) : std::ceil(span / 7);
        std::vector<double> all;
        for (auto n = std::lround(std::ceil(range[0] / step)); double(n) * step <= range[1]; ++n)
            all.push_back(double(n) * step);
        return all;
    }

    const Plot& plot_;
    std::array<Extremes, 2> range_{no_extremes, no_extremes};
};

}  // namespace

std::string Plot::draw() const {
    std::vector<Curve> shown;
    for (Curve curve : curves) {
        for (auto& point : curve.points) {
            for (int a = 0; a < 2; ++a) point[a] = is_logarithmic[a] ? std::log10(point[a]) : point[a];
        }
        curve.points = thinned(curve.points);
        if (std::ranges::any_of(curve.points, is_drawn)) shown.push_back(std::move(curve));
    }
    if (shown.empty()) return "";

    const PlotFrame frame(*this, shown);
    std::string traces, key;
    for (std::size_t own = 0; const Curve& curve : shown) {
        const std::string colour =
            curve.is_reference ? "#555" : fmt::format("rgb({})", fmt::join(colour_of_series(++own).at, ","));
        traces += frame.trace(curve, colour);
        if (!curve.name.empty())
            key += fmt::format(R"(<li><b style="color:{}">{}</b> {}</li>)", colour,
                               curve.style == Style::dots ? "●" : "━", escaped(curve.name));
    }
    return fmt::format(
        R"svg(<figure class="plot"><figcaption>{0}</figcaption><svg width="560" height="306" viewBox="0 0 560 306" role="img" aria-label="{0}">)svg"
        R"svg(<g transform="translate({1} {2})">{3}<svg width="{4}" height="{5}">{6}</svg></g></svg><ul>{7}</ul></figure>)svg"
        "\n",
        escaped(title), plot_corner[0], plot_corner[1], frame.axes(), plot_size[0], plot_size[1], traces,
        key);
}

}  // namespace vane
