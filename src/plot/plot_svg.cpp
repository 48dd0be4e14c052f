#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/markup.hpp"
#include "plot/plot_frame.hpp"

namespace vane {
namespace {

constexpr PixelPoint svg_corner{76, 10};
constexpr PixelPoint svg_size{468, 250};

std::string svg_axes(const Plot& plot, const PlotFrame& frame) {
    std::string svg;
    for (const PlotFrame::Tick& tick : frame.ticks(0))
        svg += fmt::format(
            R"(<path d="M{0:.1f} 0v{1}" stroke="#e8ebee"/><text x="{0:.1f}" y="{1}" dy="18" text-anchor="middle">{2}</text>)",
            tick.pixel, svg_size[1], tick.label);
    for (const PlotFrame::Tick& tick : frame.ticks(1))
        svg += fmt::format(
            R"(<path d="M0 {0:.1f}h{1}" stroke="#e8ebee"/><text x="-6" y="{0:.1f}" dy="4" text-anchor="end">{2}</text>)",
            tick.pixel, svg_size[0], tick.label);
    return svg +
           fmt::format(
               R"svg(<rect width="{}" height="{}" fill="none" stroke="#8a949e"/>)svg"
               R"svg(<text x="{}" y="{}" text-anchor="middle">{}</text>)svg"
               R"svg(<text transform="translate(-64 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
               svg_size[0], svg_size[1], svg_size[0] / 2, svg_size[1] + 38, escaped(plot.axis_names[0]),
               svg_size[1] / 2, escaped(plot.axis_names[1]));
}

std::string svg_curve(const PlotFrame& frame, const Plot::Curve& curve, const std::string& colour) {
    std::string line, dots;
    for (bool is_joined = false; const auto& point : curve.points) {
        if (is_drawn(point)) {
            const std::string at = fmt::format("{:.1f}", fmt::join(frame.place(point).at, " "));
            if (curve.style != Plot::Style::dots) line += is_joined ? "L" + at : "M" + at + "h0";
            if (curve.style != Plot::Style::line) dots += "M" + at + "h0";
        }
        is_joined = is_drawn(point);
    }
    return fmt::format(R"(<g fill="none" stroke="{}" stroke-linecap="round" stroke-linejoin="round">)"
                       R"(<path d="{}" stroke-width="1.8"/><path d="{}" stroke-width="5"/></g>)",
                       colour, line, dots);
}

}  // namespace

std::string plot_as_svg(const Plot& plot) {
    const PlotFrame frame(plot, svg_size);
    if (frame.curves().empty()) return "";
    std::string paths, key;
    for (const Plot::Curve& curve : frame.curves()) {
        const std::string colour = fmt::format("rgb({})", fmt::join(frame.colour_of(curve).at, ","));
        paths += svg_curve(frame, curve, colour);
        if (!curve.name.empty())
            key += fmt::format(R"(<li><b style="color:{}">{}</b> {}</li>)", colour,
                               curve.style == Plot::Style::dots ? "●" : "━", escaped(curve.name));
    }
    return fmt::format(
        R"svg(<figure class="plot"><figcaption>{0}</figcaption><svg width="560" height="306" viewBox="0 0 560 306" role="img" aria-label="{0}">)svg"
        R"svg(<g transform="translate({1} {2})">{3}<svg width="{4}" height="{5}">{6}</svg></g></svg><ul>{7}</ul></figure>)svg"
        "\n",
        escaped(plot.title), svg_corner[0], svg_corner[1], svg_axes(plot, frame), svg_size[0], svg_size[1],
        paths, key);
}

}  // namespace vane
