#include "grid/generate/unwrapped.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {

void HeightCurve::extend(const Path& path) {
    constexpr int samples = 1000;
    for (int n = 0; n <= samples; ++n) {
        const Complex next = path(static_cast<double>(n) / samples);
        if (points.empty() || next.real() > points.back().real()) points.push_back(next);
    }
}

double HeightCurve::height_at(double xi) const {
    if (xi <= points.front().real()) return points.front().imag();
    if (xi >= points.back().real()) return points.back().imag();
    const auto after =
        std::partition_point(points.begin(), points.end(), [xi](Complex z) { return z.real() <= xi; });
    const Complex before = after[-1];
    return blend((xi - before.real()) / (after->real() - before.real()), after->imag(), before.imag());
}

UnwrappedAirfoil::UnwrappedAirfoil(const Section& section) : outline_(spline(section)) {
    constexpr int samples = 4000;
    const Complex edge = point(0);
    for (int n = 1; n < samples; ++n) {
        const double s = static_cast<double>(n) / samples;
        if (std::abs(point(s) - edge) > std::abs(point(nose_) - edge)) nose_ = s;
    }
    // The focus of the parabola that fits the nose lies half its radius behind it.
    const Complex before = point(nose_ - 0.002);
    const Complex tip = point(nose_);
    const Complex after = point(nose_ + 0.002);
    const double radius = std::abs(after - before) / (2 * std::abs(std::arg((after - tip) / (tip - before))));
    focus_ = tip + 0.5 * std::min(radius / std::abs(edge - tip), 0.5) * (edge - tip);
    axis_ = edge - focus_;
    chord_ = std::abs(edge - tip);

    for (int n = 0; n <= samples; ++n) {
        bump_.points.push_back(on_wall(static_cast<double>(n) / samples));
        if (n > 0 && !(bump_.points[n].real() > bump_.points[n - 1].real())) {
            const Complex at = point(static_cast<double>(n) / samples);
            reject(
                "the airfoil's outline doubles back near ({:g}, {:g}), so no C-grid can be wrapped round "
                "it",
                at.real(), at.imag());
        }
    }
}

Complex UnwrappedAirfoil::on_wall(double s) const {
    if (s <= 0 || s >= 1) return s <= 0 ? -1 : 1;
    const Complex z = (point(s) - focus_) / axis_;
    const Complex root = std::sqrt(z);
    const bool other_branch = z.real() > 0 ? s < nose_ : z.imag() < 0;
    return other_branch ? -root : root;
}

Vec3 UnwrappedAirfoil::wrap(Complex zeta) const {
    const Complex z = focus_ + axis_ * zeta * zeta;
    return {z.real(), z.imag(), 0};
}

Complex UnwrappedAirfoil::point(double s) const {
    const Vec3 x = outline_.at(s);
    return {x[0], x[1]};
}

std::vector<Piece> block_to_far_field(const std::shared_ptr<const UnwrappedAirfoil>& airfoil,
                                      const std::vector<BaseSegment>& segments, int lower,
                                      const HeightCurve& ground, const AirfoilDesign& design,
                                      const Clustering& outwards, double orthogonality) {
    const double far = std::sqrt(design.farfield);
    const Spacing spacing = make_spacing(outwards, far, design.normal_cells);
    const auto height_curve = std::make_shared<const HeightCurve>(ground);
    std::array<int, 2> cells{};  // on either side of the nose
    for (int n = 0; n < std::ssize(segments); ++n) cells[n < lower ? 0 : 1] += segments[n].cells;

    std::vector<Piece> row;
    int first = -cells[0];
    for (const BaseSegment& segment : segments) {
        const double even_step = far / cells[first < 0 ? 0 : 1];
        const auto map = [=](const Vec3& index) {
            const Complex start = segment.base(index[0]);
            const double out = spacing(index[1]);
            const double eta = far * out;
            const double xi =
                blend(out * std::sqrt(out), even_step * (first + segment.cells * index[0]),
                      start.real() + orthogonality * height_curve->normal_shift(start.real(), eta));
            return airfoil->wrap({xi, eta + (1 - out) * start.imag()});
        };
        row.push_back({{segment.cells, design.normal_cells, 1}, map, {"", "", segment.name, "farfield"}});
        first += segment.cells;
    }
    row.front().names[0] = row.back().names[1] = "farfield";
    return row;
}

}  // namespace vane
