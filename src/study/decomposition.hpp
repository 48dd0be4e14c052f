#pragma once

#include <span>

#include "grid/partition.hpp"

namespace vane {

/// Of a number that each rank has.
struct Spread {
    double least = 0;
    double mean = 0;
    double most = 0;
};

/// What a partition gives the ranks to hold and to exchange.
struct Decomposition {
    Spread cells;
    Spread halo_cells;  ///< the ghost cells, in all layers, that other ranks fill
    Spread neighbours;  ///< the ranks that fill them
    int thinnest = 0;   ///< the fewest cells across any part
};

Decomposition measure_decomposition(const Grid& grid, std::span<const Part> parts, int ranks,
                                    int ghost_layers);

}  // namespace vane
