#pragma once

#include <string>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// Red, green and blue, from 0 to 255.
using Colour = Vec3;
/// In pixels, from the top left.
using PixelPoint = Vec<2>;

/// An image with a white background. Drawing is clipped to it.
class Canvas {
public:
    static constexpr int text_height = 18;

    Canvas(int width, int height);

    void paint(int x, int y, const Colour& colour, double cover = 1);
    void line(const PixelPoint& from, const PixelPoint& to, const Colour& colour, double width = 1);
    void rectangle(const PixelPoint& corner, const PixelPoint& size);
    /// Centred vertically on `at`. `along` is 0 to align left, 0.5 to centre and 1 to align right. Characters
    /// outside printable ASCII are drawn as question marks. Returns the text's width.
    double text(const PixelPoint& at, std::string words, double along = 0, const Colour& colour = {});

    std::string png() const;

private:
    int width_;
    int height_;
    std::vector<unsigned char> pixels_;
};

}  // namespace vane
