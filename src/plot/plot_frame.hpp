#pragma once

#include "plot/plot.hpp"
#include "plot/scales.hpp"

namespace vane {

/// The layout of a plot, which its SVG and PNG forms share: the curves to draw, the ranges and the ticks.
class PlotFrame {
public:
    struct Tick {
        double pixel;
        std::string label;
    };

    /// `size` is that of the frame in pixels. The plot must outlive it.
    PlotFrame(const Plot& plot, const PixelPoint& size);

    /// The curves that have a finite point, thinned, and with logarithms taken where an axis asks for them.
    const std::vector<Plot::Curve>& curves() const { return curves_; }
    Colour colour_of(const Plot::Curve& curve) const;
    /// A point of one of curves(), in pixels from the frame's top left corner.
    PixelPoint place(const std::array<double, 2>& point) const {
        return {place(0, point[0]), place(1, point[1])};
    }
    std::vector<Tick> ticks(int axis) const;

private:
    double place(int axis, double value) const;

    const Plot& plot_;
    PixelPoint size_;
    std::vector<Plot::Curve> curves_;
    std::array<Extremes, 2> range_{no_extremes, no_extremes};
};

inline bool is_drawn(const std::array<double, 2>& point) {
    return std::abs(point[0]) < 1e150 && std::abs(point[1]) < 1e150;
}

}  // namespace vane
