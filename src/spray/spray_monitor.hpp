#pragma once

#include "run/setup.hpp"
#include "spray/checkpoint_arrays.hpp"

namespace vane {

/// The droplets that a run tracks itself: those of an unsteady flow, and those that act back on a steady one.
/// All ranks make each call together.
class SprayInRun {
public:
    static bool is_needed_by(const Case& input) {
        return input.spray && (input.time || input.spray->coupling);
    }

    /// Goes on from `stored`, unless that is empty. The case and the set-up must outlive it.
    SprayInRun(const Case& input, const Setup& setup, const StoredArrays& stored);

    void follow_time_step();
    /// Sprays through a steady flow that has converged. True if the droplets' force on it has settled;
    /// otherwise the flow is given the new force.
    bool settle(Log& log);
    bool has_passes_left() const { return passes_ <= settings_.coupling_passes; }

    /// Whole on the root alone.
    StoredArrays save() const;
    void write(const std::filesystem::path& folder, bool finished, Log& log) const;

private:
    void start_cloud();
    /// As a field on the host. `factor` multiplies it.
    std::vector<std::vector<double>> take_force(double factor);
    void apply(const std::vector<std::vector<double>>& force);

    const Case& input_;
    const SpraySettings& settings_;
    const Setup& setup_;
    std::unique_ptr<CarrierFlow> carrier_;
    std::unique_ptr<Cloud> cloud_;
    double start_ = 0;
    double duration_ = 0;
    int passes_ = 0;
    double seconds_ = 0;
};

}  // namespace vane
