#include "grid/generate/contoured.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "grid/generate/points.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

/// Almeida, Durao and Heitor's hill (Exp. Therm. Fluid Sci. 7, 1993): ERCOFTAC's cubics, in millimetres.
double almeida_hill(double from_crest) {
    constexpr double height = 28;
    struct Cubic {
        double end;
        std::array<double, 4> c;
    };
    constexpr Cubic cubics[] = {{9, {28, 0, 6.775070969851e-3, -2.124527775800e-3}},
                                {14, {25.07355893131, 0.9754803562315, -0.1016116352781, 1.889794677828e-3}},
                                {20, {25.79601052357, 0.8206693007457, -0.09055370274339, 1.626510569859e-3}},
                                {30, {40.46435022819, -1.379581654948, 0.01945884504128, -2.070318932190e-4}},
                                {40, {17.92461334664, 0.8743920332081, -0.05567361123058, 6.277731764683e-4}},
                                {54, {56.39011190988, -2.010520359035, 0.01644919857549, 2.674976141766e-5}}};
    const double x = height * std::abs(from_crest);
    for (const auto& [end, c] : cubics) {
        if (x < end) return within((c[0] + x * (c[1] + x * (c[2] + x * c[3]))) / height, 0, 1);
    }
    return 0;
}

}  // namespace

Contour read_contour(const std::filesystem::path& path, double unit, const std::vector<int>& zones) {
    std::vector<Vec3> points = read_points(path, unit, zones);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.front()[0] > points.back()[0]) std::ranges::reverse(points);
    const auto back =
        std::ranges::adjacent_find(points, [](const Vec3& a, const Vec3& b) { return b[0] <= a[0]; });
    if (back != points.end())
        reject("{}: x must rise along a contour, which it does not after ({:g}, {:g})", path.string(),
               (*back)[0], (*back)[1]);
    return [points](double x) {
        const auto after = std::ranges::partition_point(points, [x](const Vec3& p) { return p[0] <= x; });
        if (after == points.begin() || after == points.end()) return after[after == points.end() ? -1 : 0][1];
        return blend((x - after[-1][0]) / (after[0][0] - after[-1][0]), after[0][1], after[-1][1]);
    };
}

Shape make_shape(const ContouredDesign& design, const Contour& floor, const Contour& top) {
    const std::vector<double>& x = design.x;
    if (x.size() < 2 || !std::ranges::is_sorted(x, std::less_equal{}))
        reject("'x' needs two or more rising values");
    if (design.cells_x.size() + 1 != x.size() || design.spacing_x.size() != x.size())
        reject("with {} values of 'x', 'spacing_x' needs as many and 'cells_x' one fewer", x.size());
    for (int n = 0; n <= 1000; ++n) {
        if (const double at = blend(n / 1000.0, x.back(), x.front()); top(at) <= floor(at))
            reject("the top is not above the floor at x = {:g}", at);
    }
    const Spacing upwards =
        make_spacing({design.wall_spacing, design.top_spacing}, top(x[0]) - floor(x[0]), design.cells_y);

    std::vector<Piece> row;
    for (std::size_t n = 0; n + 1 < x.size(); ++n) {
        const Spacing along =
            make_spacing({design.spacing_x[n], design.spacing_x[n + 1]}, x[n + 1] - x[n], design.cells_x[n]);
        const auto map = [=](const Vec3& index) {
            const double start = blend(along(index[0]), x[n + 1], x[n]);
            const double up = upwards(index[1]);
            const double rise = up * (top(start) - floor(start));
            // Grid lines leave the floor along its normal, averaged over a width that grows with the height.
            const double width = std::min({rise, start - x.front(), x.back() - start});
            const double normal_shift = square(1 - up) * (floor(start - width) - floor(start + width)) / 2;
            return Vec3{start + normal_shift,
                        floor(start) + rise + square(up) * (top(start + normal_shift) - top(start)), 0};
        };
        row.push_back({{design.cells_x[n], design.cells_y, 1}, map, {"", "", "floor", "top"}});
    }
    row.front().names[0] = "inlet";
    row.back().names[1] = "outlet";
    return {2, {row}};
}

Shape make_shape(const HillDesign& hill) {
    const double crest = 0.5 * hill.period / hill.cells_x;
    return make_shape(
        {{0, hill.period},
         {hill.cells_x},
         {crest, crest},
         hill.cells_y,
         hill.wall_spacing,
         hill.wall_spacing},
        [period = hill.period](double x) { return almeida_hill(std::remainder(x, period)); },
        [height = hill.height](double /*x*/) { return height; });
}

}  // namespace vane
