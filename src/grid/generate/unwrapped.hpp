// Jameson's parabolic coordinates: zeta = sqrt(z), with z measured in chords from a point inside the nose,
// unwraps an airfoil and its wake into a low bump on a straight line. A simple grid above the bump maps back
// to a C-grid, which is just as orthogonal because the mapping is conformal.
#pragma once

#include <complex>
#include <memory>

#include "grid/generate/airfoil.hpp"

namespace vane {

using Complex = std::complex<double>;
using Path = std::function<Complex(double)>;

/// A piecewise linear height eta(xi) in the unwrapped plane zeta = xi + i eta, constant beyond its ends.
struct HeightCurve {
    std::vector<Complex> points;

    /// Appends the path from 0 to 1, skipping points at which xi does not increase.
    void extend(const Path& path);
    double height_at(double xi) const;
    /// The shift in xi of a normal that rises by `eta`, with the slope averaged over xi - eta to xi + eta.
    double normal_shift(double xi, double eta) const {
        return (height_at(xi - eta) - height_at(xi + eta)) / 2;
    }
};

class UnwrappedAirfoil {
public:
    explicit UnwrappedAirfoil(const Section& section);

    double chord() const { return chord_; }
    const HeightCurve& bump() const { return bump_; }
    /// nose() is the fraction of the outline at which the nose lies; perimeter() is in chords.
    double nose() const { return nose_; }
    double perimeter() const { return outline_.length / chord_; }

    /// The image of the point a fraction `s` round the outline. The trailing edge is at -1 and at 1.
    Complex on_wall(double s) const;
    /// The image of a point behind the nose, on the branch of the lower side. The upper side's is its
    /// negative.
    Complex from_below(Complex point) const { return -std::sqrt((point - focus_) / axis_); }
    Vec3 wrap(Complex zeta) const;

private:
    Complex point(double s) const;

    Curve outline_;
    double nose_ = 0;
    double chord_ = 0;
    Complex focus_;
    Complex axis_;
    HeightCurve bump_;
};

/// A segment of a C-grid block's inner boundary, in the unwrapped plane.
struct BaseSegment {
    Path base;
    int cells;
    std::string name;
};

/// The block from the segments to the far field. The first `lower` segments come before the nose. Grid lines
/// leave the segments along the normal for `orthogonality` = 1, and along constant xi for 0.
std::vector<Piece> block_to_far_field(const std::shared_ptr<const UnwrappedAirfoil>& airfoil,
                                      const std::vector<BaseSegment>& segments, int lower,
                                      const HeightCurve& ground, const AirfoilDesign& design,
                                      const Clustering& outwards, double orthogonality);

}  // namespace vane
