#pragma once

#include <span>

#include "spray/collected_droplets.hpp"
#include "spray/settings.hpp"

namespace vane {

/// The droplets that have crossed one plane, and its bins, which are numbered along the abscissa first.
class Collection {
public:
    /// The axis out of a 2D grid's plane, along which the water is spread evenly.
    struct Span {
        int axis;
        double middle;
        double depth;
    };

    /// `settings` and `collected` must outlive it.
    Collection(const SpraySettings& settings, int plane, const CollectedDroplets& collected,
               const std::optional<Span>& span);

    std::span<const Crossing> droplets() const { return droplets_; }
    /// The abscissa and the ordinate: z and y, for a plane across x.
    const std::array<int, 2>& axes() const { return axes_; }
    const std::array<std::array<double, 2>, 2>& bounds() const { return bounds_; }
    const std::array<int, 2>& size() const { return size_; }
    int bins() const { return size_[0] * size_[1]; }
    double bin_area() const { return width(0) * width(1); }
    std::array<double, 2> middle_of(int bin) const;
    /// -1 for a droplet outside all bins.
    int bin_of(const Crossing& droplet) const;

    /// The droplet's contribution to its bin's liquid water content: mass flow/(bin area * normal speed).
    double water_of(const Crossing& droplet) const;
    std::vector<double> water_content() const;
    std::vector<double> counts() const;
    /// The median volume diameter of each bin, weighted by water content. NaN for an empty bin.
    std::vector<double> median_diameters() const;
    /// The median volume diameter of the plane, weighted by mass flow.
    double median_diameter() const;

    /// Where the water of one row or column of nozzles lands (Clark 2012, 3.2.3).
    struct Trace {
        int number;
        std::vector<std::array<double, 2>> points;  ///< the water's centroid in each non-empty strip of bins
    };
    std::vector<Trace> transfer_map(bool of_rows) const;

private:
    double width(int a) const { return (bounds_[a][1] - bounds_[a][0]) / size_[a]; }

    const SpraySettings& settings_;
    int normal_;
    int span_axis_;
    std::span<const Crossing> droplets_;
    std::array<int, 2> axes_;
    std::array<std::array<double, 2>, 2> bounds_{};
    std::array<int, 2> size_{};
};

}  // namespace vane
