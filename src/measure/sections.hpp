#pragma once

#include "case/requests.hpp"
#include "measure/fields.hpp"
#include "measure/surface.hpp"

namespace vane {

/// Averages over a duct's cross-sections at stations in x. A cell's weight is its area normal to x, times a
/// hat function of its distance from the station. All calls are collective.
class CrossSections {
public:
    /// Rejects a station that misses the grid.
    CrossSections(const Domain& domain, const Plane& plane, std::vector<double> stations,
                  const std::string& origin);

    const std::vector<double>& stations() const { return stations_; }
    std::vector<double> mean_pressure(const SolutionFields& fields) const;
    /// The fraction of the area in which u < 0.
    std::vector<double> reversed_area(const SolutionFields& fields) const;

    /// The centroid at the first station, within `window`, weighted by max(u - (speed + u_max) / 2, 0). NaN
    /// if u nowhere exceeds `speed`.
    Vec3 jet_centre(const SolutionFields& fields, const Ranges& window, double speed) const;
    /// The mean of a field at the first station, within `window`.
    double mean(const SolutionFields& fields, const std::string& name, const Ranges& window) const;
    /// The width in y of the deficit max(speed - field, 0) at the first station, within `window`: the full
    /// width at half maximum of a Gaussian with the same variance.
    double wake_width(const SolutionFields& fields, const std::string& name, const Ranges& window,
                      double speed) const;

    // Averages across a wall at each station; NaN where the wall does not reach. `reversed_width` is the
    // fraction of the wall's width with a negative shear stress in x.
    std::vector<double> mean_gauge_pressure(const Surface& surface, int boundary) const;
    std::vector<double> reversed_width(const Surface& surface, int boundary) const;

private:
    struct StationWeight {
        std::size_t station;
        double weight;
    };

    /// Calls `add` for each station near a cell or face that spans x from `low` to `high`. `size` is its
    /// volume or area.
    template <class Add>
    void for_each_near(double low, double high, double size, Add add) const;
    template <class Quantity>
    std::vector<double> over_wall(const Surface& surface, int boundary, Quantity quantity) const;
    /// The weighted sum, within a window, of term(value of the field, centre).
    template <int N, class Term>
    Vec<N> integral(const std::vector<double>& values, const Ranges& window, Term term) const;
    std::vector<double> means(std::span<const StationWeight> weights, std::span<const double> values) const;

    Communicator world_;
    std::vector<double> stations_;
    // Parallel arrays.
    std::vector<StationWeight> weights_;
    std::vector<Index> cells_;
    std::vector<Vec3> centres_;
};

/// Distributions along a duct. A recovery is (p - p_0) / q, where p_0 is the first section's mean pressure.
struct DuctReport {
    struct Wall {
        std::string name;
        std::vector<double> recovery;
        std::vector<double> reversed;
        double reversed_fraction;  ///< the mean of `reversed`
    };

    std::vector<double> x;
    std::vector<double> recovery;
    std::vector<double> reversed_area;
    std::vector<Wall> walls;

    std::size_t most_reversed_station() const;
    /// The wall with the largest fraction of reversed flow; null if no wall has any.
    const Wall* most_separated_wall() const;
};

std::vector<double> stations_of(const SectionsSettings& sections);
DuctReport report_on_duct(const CrossSections& sections, const SolutionFields& fields, const Surface& surface,
                          const Problem& problem);

}  // namespace vane
