#pragma once

#include <string>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// Red, green and blue, from 0 to 255.
using Colour = Vec3;
/// In pixels, from the top left.
using PixelPoint = Vec<2>;

/// A picture that starts white. What falls outside it is dropped.
class Canvas {
public:
    static constexpr int text_height = 18;

    Canvas(int width, int height);

    void paint(int x, int y, const Colour& colour, double cover = 1);
    void line(const PixelPoint& from, const PixelPoint& to, const Colour& colour, double width = 1);
    void rectangle(const PixelPoint& corner, const PixelPoint& size);
    /// `at` is half way up the text, and `along` of the way from its start to its end. Any character but
    /// printable ASCII is drawn as a question mark. Returns its width.
    double text(const PixelPoint& at, std::string words, double along = 0, const Colour& colour = {});

    std::string png() const;

private:
    int width_;
    int height_;
    std::vector<unsigned char> pixels_;
};

}  // namespace vane
