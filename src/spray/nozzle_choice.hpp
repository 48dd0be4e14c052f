#pragma once

#include "spray/collection.hpp"

namespace vane {

/// The share of the bins that are within a tolerance of the target.
double uniform_share(std::span<const double> water_content, double target, double tolerance);

/// Chooses nozzles from their footprints, which add up because droplets do not act on the air.
class NozzleChooser {
public:
    /// `all` comes from a spray of every nozzle. Rejects a spray that brings no water to the bins.
    NozzleChooser(const SpraySettings& settings, const Collection& all);

    double target() const { return target_; }
    /// The share of the area that these nozzles' footprints make uniform.
    double predicted_share(const std::vector<int>& open) const;

    /// The best set that simulated annealing finds.
    std::vector<int> best() const;
    /// Evenly spaced rows of evenly spaced nozzles, with the best row count and margin.
    std::vector<int> regular(int count) const;

private:
    struct BinWater {
        int bin;
        double water;  ///< water content over the target
    };

    std::vector<int> lattice(int count, int rows, double margin) const;
    /// Opens (sign 1) or shuts (sign -1) a nozzle, and returns the gain in merit.
    double toggle(int nozzle, double sign, std::vector<double>& water) const;

    const SpraySettings& settings_;
    ChoiceSettings choice_;
    std::array<int, 2> axes_;
    int bins_;
    double target_ = 0;
    std::vector<std::vector<BinWater>> footprints_;
};

}  // namespace vane
