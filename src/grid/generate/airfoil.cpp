// The square root of the position, measured in chords from a point inside the nose, unwraps the airfoil and
// its wake into a low bump on a straight line (Jameson's parabolic coordinates). A plain grid above that bump
// squares back into a C-grid, and since the mapping keeps angles, it is as orthogonal as the plain one.
#include "grid/generate/airfoil.hpp"

#include <algorithm>
#include <complex>
#include <memory>

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

using Complex = std::complex<double>;

class UnwrappedAirfoil {
public:
    explicit UnwrappedAirfoil(const Section& section) : outline_(spline(section)) {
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
        const double radius =
            std::abs(after - before) / (2 * std::abs(std::arg((after - tip) / (tip - before))));
        focus_ = tip + 0.5 * std::min(radius / std::abs(edge - tip), 0.5) * (edge - tip);
        axis_ = edge - focus_;
        chord_ = std::abs(edge - tip);

        for (int n = 0; n <= samples; ++n) {
            bump_.push_back(on_wall(static_cast<double>(n) / samples));
            if (n > 0 && !(bump_[n].real() > bump_[n - 1].real())) {
                const Complex at = point(static_cast<double>(n) / samples);
                reject(
                    "the airfoil's outline doubles back near ({:g}, {:g}), so no C-grid can be wrapped round "
                    "it",
                    at.real(), at.imag());
            }
        }
    }

    double nose() const { return nose_; }
    double perimeter() const { return outline_.length / chord_; }

    /// The image of the point a fraction `s` round the outline. The trailing edge is at -1 and at 1.
    Complex on_wall(double s) const {
        if (s <= 0 || s >= 1) return s <= 0 ? -1 : 1;
        const Complex z = (point(s) - focus_) / axis_;
        const Complex root = std::sqrt(z);
        const bool other_branch = z.real() > 0 ? s < nose_ : z.imag() < 0;
        return other_branch ? -root : root;
    }

    double height_at(double xi) const {
        if (std::abs(xi) >= 1) return 0;
        const auto after =
            std::partition_point(bump_.begin(), bump_.end(), [xi](Complex z) { return z.real() <= xi; });
        const Complex before = after[-1];
        return blend((xi - before.real()) / (after->real() - before.real()), after->imag(), before.imag());
    }

    Vec3 wrap(Complex zeta) const {
        const Complex z = focus_ + axis_ * zeta * zeta;
        return {z.real(), z.imag(), 0};
    }

private:
    Complex point(double s) const {
        const Vec3 x = outline_.at(s);
        return {x[0], x[1]};
    }

    Curve outline_;
    double nose_ = 0;
    double chord_ = 0;
    Complex focus_;
    Complex axis_;
    std::vector<Complex> bump_;
};

}  // namespace

Shape make_shape(const AirfoilDesign& design, const Section& section) {
    if (design.surface_cells % 2 != 0) reject("surface_cells must be even, not {}", design.surface_cells);
    const auto airfoil = std::make_shared<const UnwrappedAirfoil>(section);
    const double far = std::sqrt(design.farfield);
    const int half = design.surface_cells / 2;
    // Near the trailing edge the mapping doubles lengths.
    const Spacing outwards =
        make_spacing({.first = design.wall_spacing / 2, .geometric = true}, far, design.normal_cells);
    const Spacing wake =
        make_spacing({.first = design.trailing_edge_spacing / 2}, far - 1, design.wake_cells);

    // `foot` gives the start of each line on the wall or the cut, and `first` counts cells from the nose.
    const auto piece = [&](int first, int cells, const std::function<Complex(double)>& foot,
                           std::array<std::string, 6> names) {
        const double even_step = far / (half + design.wake_cells);
        const auto map = [=](const Vec3& index) {
            const Complex start = foot(index[0]);
            const double out = outwards(index[1]);
            const double eta = far * out;
            // Lines leave along the wall's normal, averaged over a width that grows with the distance from
            // it.
            const double lean =
                (airfoil->height_at(start.real() - eta) - airfoil->height_at(start.real() + eta)) / 2;
            const double xi =
                blend(out * std::sqrt(out), even_step * (first + cells * index[0]), start.real() + lean);
            return airfoil->wrap({xi, eta + (1 - out) * start.imag()});
        };
        return Piece{{cells, design.normal_cells, 1}, map, std::move(names)};
    };
    const auto side = [&](double end) {
        const double nose = airfoil->nose();
        const Spacing aft = make_spacing({design.leading_edge_spacing, design.trailing_edge_spacing},
                                         std::abs(end - nose) * airfoil->perimeter(), half);
        return [=](double s) { return airfoil->on_wall(blend(aft(s), end, nose)); };
    };
    const auto upper_wake = [=](double s) { return Complex(1 + (far - 1) * wake(s)); };

    return {2,
            {{piece(-half - design.wake_cells, design.wake_cells,
                    [=](double s) { return -upper_wake(1 - s); }, {"farfield", "", "", "farfield"}),
              piece(-half, half, [lower = side(0)](double s) { return lower(1 - s); },
                    {"", "", "airfoil", "farfield"}),
              piece(0, half, side(1), {"", "", "airfoil", "farfield"}),
              piece(half, design.wake_cells, upper_wake, {"", "farfield", "", "farfield"})}}};
}

}  // namespace vane
