#pragma once

#include "solver/domain.hpp"

namespace vane {

/// The wall faces of all ranks are numbered by position, so the numbers do not depend on the partition.
struct Walls {
    Field distance;  ///< from each cell to the nearest wall face
    int count = 0;
    std::vector<int> numbers;     ///< for each boundary face of this rank; -1 unless it is a wall
    Buffer<NearestWall> nearest;  ///< for each row
};

/// Every rank holds all wall faces during the search.
Walls find_walls(const Domain& domain);

/// The wall distance alone. No rank holds more than about `batch` faces of other ranks at a time.
Field wall_distance_of(const Domain& domain, std::int64_t batch = 50'000);

}  // namespace vane
