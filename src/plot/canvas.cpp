#include "plot/canvas.hpp"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#include <stb_easy_font.h>
#include <stb_image_write.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

Canvas::Canvas(int width, int height)
    : width_(width), height_(height), pixels_(std::size_t{3} * width * height, 255) {}

void Canvas::paint(int x, int y, const Colour& colour, double cover) {
    if (x < 0 || y < 0 || x >= width_ || y >= height_) return;
    unsigned char* pixel = &pixels_[3 * (static_cast<std::size_t>(y) * width_ + x)];
    for (int c = 0; c < 3; ++c)
        pixel[c] = static_cast<unsigned char>(std::lround(blend<double>(cover, colour[c], pixel[c])));
}

void Canvas::line(const PixelPoint& from, const PixelPoint& to, const Colour& colour, double width) {
    const PixelPoint along = to - from;
    if (!std::isfinite(norm(along))) return;
    const auto span = [&](int axis, int size) {
        const auto [low, high] = std::minmax(from[axis], to[axis]);
        return std::array{static_cast<int>(within(low - width, 0, size)),
                          static_cast<int>(within(high + width + 1, 0, size))};
    };
    for (int y = span(1, height_)[0]; y < span(1, height_)[1]; ++y) {
        for (int x = span(0, width_)[0]; x < span(0, width_)[1]; ++x) {
            const PixelPoint offset = PixelPoint{double(x), double(y)} - from;
            const double distance =
                norm(offset - within(dot(offset, along) / (dot(along, along) + tiny), 0, 1) * along);
            paint(x, y, colour, within(0.5 + width / 2 - distance, 0, 1));
        }
    }
}

void Canvas::rectangle(const PixelPoint& corner, const PixelPoint& size) {
    const PixelPoint corners[] = {corner, corner + PixelPoint{size[0], 0}, corner + size,
                                  corner + PixelPoint{0, size[1]}};
    for (int n = 0; n < 4; ++n) line(corners[n], corners[(n + 1) % 4], {});
}

double Canvas::text(const PixelPoint& at, std::string words, double along, const Colour& colour) {
    struct Corner {
        float x, y, z;
        unsigned char colour[4];
    };
    constexpr int scale = 2;
    std::replace_if(
        words.begin(), words.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    std::vector<Corner> corners(64 * words.size() + 1);
    const int bars = stb_easy_font_print(0, 0, words.data(), nullptr, corners.data(),
                                         static_cast<int>(corners.size() * sizeof(Corner)));
    const double width = scale * stb_easy_font_width(words.data());
    const auto left = static_cast<int>(at[0] - along * width);
    const auto top = static_cast<int>(at[1] - 3.5 * scale);
    for (const Corner* bar = corners.data(); bar < &corners[std::size_t{4} * bars]; bar += 4) {
        for (int y = scale * static_cast<int>(bar[0].y); y < scale * static_cast<int>(bar[2].y); ++y) {
            for (int x = scale * static_cast<int>(bar[0].x); x < scale * static_cast<int>(bar[2].x); ++x)
                paint(left + x, top + y, colour);
        }
    }
    return width;
}

std::string Canvas::png() const {
    std::string bytes;
    const auto append = [](void* to, void* data, int size) {
        static_cast<std::string*>(to)->append(static_cast<char*>(data), size);
    };
    if (stbi_write_png_to_func(append, &bytes, width_, height_, 3, pixels_.data(), 3 * width_) == 0)
        fail("there is no memory for a picture of {} by {} pixels", width_, height_);
    return bytes;
}

}  // namespace vane
