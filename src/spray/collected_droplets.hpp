#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernels/spray/droplet.hpp"

namespace vane {

/// A droplet's state where it crosses a plane or hits a wall, in the user's axes.
struct Crossing {
    std::int64_t place;  ///< the plane's index, or the wall face's number
    int nozzle;
    int number;
    double time;
    Vec3 x;
    Vec3 v;
    double diameter;
};

/// What has become of one nozzle's droplets.
struct DropletCounts {
    std::int64_t released = 0;
    std::array<std::int64_t, fate_count> ended{};  ///< by Event

    std::int64_t in_flight() const { return released - ended[0] - ended[1] - ended[2] - ended[3]; }
};

/// The results of a spray. Crossings and impacts are sorted by place, nozzle and number.
struct CollectedDroplets {
    std::vector<Crossing> crossings;
    std::vector<Crossing> impacts;
    std::vector<DropletCounts> counts;  ///< for each nozzle
};

}  // namespace vane
