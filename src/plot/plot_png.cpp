#include "plot/plot_frame.hpp"

namespace vane {
namespace {

constexpr PixelPoint png_size{600, 300};
constexpr int key_width = 230;

void draw_axes(Canvas& canvas, const PixelPoint& corner, const Plot& plot, const PlotFrame& frame) {
    canvas.rectangle(corner, png_size);
    for (const PlotFrame::Tick& tick : frame.ticks(0)) {
        const PixelPoint at = corner + PixelPoint{tick.pixel, png_size[1]};
        canvas.line(at, at + PixelPoint{0, 5}, {});
        canvas.text(at + PixelPoint{0, 18}, tick.label, 0.5);
    }
    for (const PlotFrame::Tick& tick : frame.ticks(1)) {
        const PixelPoint at = corner + PixelPoint{0, tick.pixel};
        canvas.line(at, at - PixelPoint{5, 0}, {});
        canvas.text(at - PixelPoint{10, 0}, tick.label, 1);
    }
    canvas.text(corner + PixelPoint{png_size[0] / 2, png_size[1] + 42}, plot.axis_names[0], 0.5);
    canvas.text({8, corner[1] - 20}, plot.axis_names[1]);
    canvas.text(corner - PixelPoint{0, 20}, plot.title);
}

/// A segment with an end outside the frame is left out.
void draw_curve(Canvas& canvas, const PixelPoint& corner, const PlotFrame& frame, const Plot::Curve& curve) {
    const Colour colour = frame.colour_of(curve);
    PixelPoint previous{NAN, NAN};
    for (const auto& point : curve.points) {
        const PixelPoint at = frame.place(point);
        const bool is_inside = at[0] >= 0 && at[0] <= png_size[0] && at[1] >= 0 && at[1] <= png_size[1];
        if (is_inside && curve.style != Plot::Style::dots)
            canvas.line(corner + previous, corner + at, colour, 2);
        if (is_inside && curve.style != Plot::Style::line) canvas.line(corner + at, corner + at, colour, 5);
        previous = is_inside ? at : PixelPoint{NAN, NAN};
    }
}

}  // namespace

std::string plots_as_png(const std::vector<Plot>& plots) {
    constexpr int pitch = top_margin + static_cast<int>(png_size[1]) + bottom_margin;
    Canvas canvas(left_margin + static_cast<int>(png_size[0]) + key_width,
                  pitch * static_cast<int>(plots.size()));
    PixelPoint corner{left_margin, top_margin};
    for (const Plot& plot : plots) {
        const PlotFrame frame(plot, png_size);
        draw_axes(canvas, corner, plot, frame);
        PixelPoint key = corner + PixelPoint{png_size[0] + 16, 12};
        for (const Plot::Curve& curve : frame.curves()) {
            draw_curve(canvas, corner, frame, curve);
            canvas.text(key, curve.name, 0, frame.colour_of(curve));
            key[1] += 1.3 * Canvas::text_height;
        }
        corner[1] += pitch;
    }
    return canvas.png();
}

}  // namespace vane
