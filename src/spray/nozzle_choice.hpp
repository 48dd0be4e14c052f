#pragma once

#include "spray/collection.hpp"

namespace vane {

/// The share of the bins that are within a tolerance of the target.
double uniform_share(std::span<const double> water_content, double target, double tolerance);

/// Chooses nozzles from their footprints, which add up because droplets do not act on the air.
class NozzleChooser {
public:
    /// `all` is from a spray of every nozzle. Rejects one that brought no water to the bins.
    NozzleChooser(const SpraySettings& settings, const Collection& all);

    double target() const { return target_; }
    /// The share of the area that these nozzles' footprints make uniform.
    double predicted_share(const std::vector<int>& open) const;

    /// The best set that simulated annealing finds.
    std::vector<int> best() const;
    /// Evenly spaced rows of evenly spaced nozzles, with the rows and the margin that serve best.
    std::vector<int> regular(int count) const;

private:
    struct Drop {
        int bin;
        double water;  ///< over the target
    };

    std::vector<int> lattice(int count, int rows, double margin) const;
    /// Opens or shuts a nozzle, and returns the gain in merit.
    double turn(int nozzle, double sign, std::vector<double>& water) const;

    const SpraySettings& settings_;
    ChoiceSettings choice_;
    std::array<int, 2> axes_;
    int bins_;
    double target_ = 0;
    std::vector<std::vector<Drop>> footprints_;
};

}  // namespace vane
