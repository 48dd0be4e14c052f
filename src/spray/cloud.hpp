#pragma once

#include <functional>

#include "spray/carrier_flow.hpp"
#include "spray/collected_droplets.hpp"
#include "spray/release.hpp"

namespace vane {

/// A cloud's droplets and catch, independent of the rank count.
struct CloudState {
    struct Flying {
        Droplet droplet;
        std::int64_t cell;
    };

    CollectedDroplets collected;
    std::vector<Flying> flying;
};

/// The droplets of a spray, from their release to their end. All ranks make each call together.
class Cloud {
public:
    /// Both must outlive it. `open` lists the nozzles that spray, or is empty for all.
    Cloud(const CarrierFlow& carrier, const SpraySettings& settings, int seed,
          const std::vector<int>& open = {});

    /// Through a steady flow. False if `goes_on`, which is told the share released, stopped it.
    bool spray_all(const std::function<bool(double)>& goes_on);
    /// Through an unsteady one, in which the nozzles are open for `duration` from `start`.
    void advance_to(double time, double start, double duration);

    /// For each row, what the droplets have given the air since the last call, as a force of a steady spray.
    std::vector<Vec3> take_force();

    /// Whole on the root alone.
    CloudState gather() const;
    /// All ranks give the whole state.
    void restore(const CloudState& state);

private:
    struct Source {
        int nozzle;
        int row;
        Release release;
    };

    /// Takes each droplet that moves to its next event, and hands those that leave this rank to the next.
    void move_once(double until);
    void launch(std::span<Droplet> droplets, double until);
    void note_event(const Droplet& droplet);
    void exchange(const std::map<int, std::vector<Droplet>>& leaving);

    const CarrierFlow& carrier_;
    const SpraySettings& settings_;
    Communicator world_;
    Buffer<Collector> collectors_;
    Tracking tracking_;
    std::vector<Source> sources_;  ///< the open nozzles on this rank
    std::vector<Droplet> moving_;
    std::vector<Droplet> waiting_;  ///< for the next time step
    CollectedDroplets collected_;
    std::vector<Vec3> force_;
};

}  // namespace vane
