#pragma once

#include "solver/domain.hpp"

namespace vane {

/// The wall faces of all ranks are numbered by their places, so alike on any number of ranks.
struct Walls {
    Field distance;  ///< to the nearest, in cells
    int count = 0;
    std::vector<int> numbers;     ///< for each boundary face of this rank; -1 unless it is a wall
    Buffer<NearestWall> nearest;  ///< for each row
};

/// Every rank holds all wall faces meanwhile.
Walls find_walls(const Domain& domain);

/// The distance alone, for which no rank holds more than about `batch` faces of the others.
Field wall_distance_of(const Domain& domain, std::int64_t batch = 50'000);

}  // namespace vane
