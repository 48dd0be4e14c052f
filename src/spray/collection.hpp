#pragma once

#include <span>

#include "spray/settings.hpp"
#include "spray/collected_droplets.hpp"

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

    /// The settings and the catch must outlive it.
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
    /// -1 beyond the bins.
    int bin_of(const Crossing& droplet) const;

    /// Its part of its bin's liquid water content: mass flow over the area and the speed across it.
    double water_of(const Crossing& droplet) const;
    std::vector<double> water_content() const;
    std::vector<double> counts() const;
    /// Half of the water content is in smaller droplets. NaN for an empty bin.
    std::vector<double> median_diameters() const;
    /// Half of the water that crosses the plane is in smaller droplets.
    double median_diameter() const;

    /// Where the water of one row or column of nozzles lands (Clark 2012, 3.2.3).
    struct Trace {
        int number;
        std::vector<std::array<double, 2>>
            points;  ///< the centre of its water in each strip of bins that has some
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
