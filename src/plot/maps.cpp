#include "plot/maps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

/// A rectangle of the canvas, and the data range that it spans.
struct Axes {
    PixelPoint corner;
    PixelPoint size;
    std::array<Extremes, 2> range;

    PixelPoint place(double x, double y) const {
        return corner + PixelPoint{size[0] * (x - range[0][0]) / (range[0][1] - range[0][0]),
                                   size[1] * (range[1][1] - y) / (range[1][1] - range[1][0])};
    }

    /// On the left for a `side` of 0, and on the right for 1.
    void draw_upright_scale(Canvas& canvas, int side) const {
        const PixelPoint outwards{side == 0 ? -5.0 : 5.0, 0};
        for (const double y : ticks_in(range[1], size[1] / 36)) {
            const PixelPoint at = place(range[0][side], y);
            canvas.line(at, at + outwards, {});
            canvas.text(at + 2.0 * outwards, fmt::format("{:g}", y), 1 - side);
        }
    }

    void draw(Canvas& canvas, const std::string& x_name) const {
        canvas.rectangle(corner, size);
        draw_upright_scale(canvas, 0);
        for (const double x : ticks_in(range[0], size[0] / 90)) {
            const PixelPoint at = place(x, range[1][0]);
            canvas.line(at, at + PixelPoint{0, 5}, {});
            canvas.text(at + PixelPoint{0, 18}, fmt::format("{:g}", x), 0.5);
        }
        canvas.text(corner + PixelPoint{size[0] / 2, size[1] + 42}, x_name, 0.5);
    }
};

/// A banded colour map. Each sign has its own scale, so that a weak backflow shows.
Colour colour_of_value(double value, const Extremes& range) {
    const auto banded = [](double share, double bands) {
        return (std::floor(within(share, 0, 0.999) * bands) + 0.5) / bands;
    };
    const bool has_both_signs = range[0] < 0 && range[1] > 0;
    if (has_both_signs && value < 0)
        return blend(banded(value / range[0], 5), Colour{20, 70, 160}, Colour{175, 215, 245});
    const double low = has_both_signs ? 0 : range[0];
    const double along = 3 * banded((value - low) / (range[1] - low), 12);
    constexpr Colour stops[] = {{255, 250, 215}, {250, 190, 90}, {220, 75, 50}, {85, 15, 70}};
    const auto stop = static_cast<int>(along);
    return blend(along - stop, stops[stop + 1], stops[stop]);
}

/// Bilinear interpolation between the finite values. `x` and `y` run from 0 to 1.
double value_in(const Raster& raster, double x, double y) {
    if (raster.is_binned) {
        const auto bin = [&](int a, double share) {
            return static_cast<int>(within(share, 0, 0.9999) * raster.size[a]);
        };
        return raster.values[bin(1, y) * raster.size[0] + bin(0, x)];
    }
    const PixelPoint at{within(x * raster.size[0] - 0.5, 0, raster.size[0] - 1.001),
                        within(y * raster.size[1] - 0.5, 0, raster.size[1] - 1.001)};
    Vec<2> sums{};
    for (int corner = 0; corner < 4; ++corner) {
        const int i = static_cast<int>(at[0]) + corner % 2;
        const int j = static_cast<int>(at[1]) + corner / 2;
        const double value = raster.values[j * raster.size[0] + i];
        if (std::isfinite(value))
            sums += ((1 - std::abs(at[0] - i)) * (1 - std::abs(at[1] - j))) * Vec<2>{value, 1};
    }
    return sums[1] >= 0.5 ? sums[0] / sums[1] : NAN;
}

/// `value(x, y)` is as for value_in.
template <class Value>
void fill_contours(Canvas& canvas, const Axes& axes, const Extremes& range, Value value) {
    const auto at = [&](int i, int j) {
        return value((i + 0.5) / axes.size[0], 1 - (j + 0.5) / axes.size[1]);
    };
    for (int j = 0; j < axes.size[1]; ++j) {
        for (int i = 0; i < axes.size[0]; ++i) {
            const double here = at(i, j);
            if (std::isnan(here)) continue;
            const bool on_zero = here * at(i + 1, j) < 0 || here * at(i, j + 1) < 0;
            canvas.paint(static_cast<int>(axes.corner[0]) + i, static_cast<int>(axes.corner[1]) + j,
                         on_zero ? Colour{} : colour_of_value(here, range));
        }
    }
}

/// Axes with the same scale in x and y.
Axes axes_of(const Raster& raster) {
    const PixelPoint extent{raster.bounds[0][1] - raster.bounds[0][0],
                            raster.bounds[1][1] - raster.bounds[1][0]};
    const double scale = std::min(1200 / extent[0], 440 / extent[1]);
    return {{left_margin, top_margin},
            {std::max(std::round(scale * extent[0]), 40.0), std::max(std::round(scale * extent[1]), 40.0)},
            raster.bounds};
}

/// A canvas with margins for the labels and the colour bar.
Canvas canvas_round(const Axes& axes) {
    return {std::max(static_cast<int>(axes.size[0]) + left_margin + 154, 480),
            std::max(static_cast<int>(axes.size[1]), 160) + top_margin + bottom_margin};
}

void label(Canvas& canvas, const Axes& axes, const Raster& raster) {
    axes.draw(canvas, raster.axis_names[0]);
    canvas.text({8, top_margin - 20}, raster.axis_names[1]);
    canvas.text({left_margin, top_margin - 20}, raster.title);
}

}  // namespace

std::string contour_chart(const Raster& raster) {
    const Extremes range = nondegenerate(raster.range.value_or(widened(no_extremes, raster.values)));
    const Axes axes = axes_of(raster);
    const Axes key{{left_margin + axes.size[0] + 24, top_margin},
                   {20, std::max(axes.size[1], 160.0)},
                   {{{0, 1}, range}}};

    Canvas canvas = canvas_round(axes);
    fill_contours(canvas, axes, range, [&](double x, double y) { return value_in(raster, x, y); });
    fill_contours(canvas, key, range, [&](double /*x*/, double y) { return blend(y, range[1], range[0]); });
    label(canvas, axes, raster);
    canvas.rectangle(key.corner, key.size);
    key.draw_upright_scale(canvas, 1);
    return canvas.png();
}

std::string marker_chart(const Raster& frame, const std::vector<Markers>& markers) {
    const Axes axes = axes_of(frame);
    Canvas canvas = canvas_round(axes);
    // Many dots are drawn faintly, so that their density shows.
    double dots = 0;
    for (const Markers& set : markers) dots += set.joined ? 0 : static_cast<double>(set.points.size());
    const double cover = within(0.3 * axes.size[0] * axes.size[1] / (dots + 1), 0.15, 1);
    const int dot_size = dots < 5000 ? 3 : 1;
    for (const Markers& set : markers) {
        const Colour colour = colour_of_series(set.colour);
        for (std::size_t n = 0; n < set.points.size(); ++n) {
            const PixelPoint at = axes.place(set.points[n][0], set.points[n][1]);
            if (set.joined && n > 0)
                canvas.line(axes.place(set.points[n - 1][0], set.points[n - 1][1]), at, colour, 2);
            for (int pixel = 0; pixel < dot_size * dot_size; ++pixel) {
                canvas.paint(static_cast<int>(at[0]) + pixel % dot_size - dot_size / 2,
                             static_cast<int>(at[1]) + pixel / dot_size - dot_size / 2, colour, cover);
            }
        }
    }
    label(canvas, axes, frame);
    return canvas.png();
}

}  // namespace vane
