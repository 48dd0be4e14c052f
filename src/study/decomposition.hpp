#pragma once

#include <span>

#include "grid/partition.hpp"

namespace vane {

/// Statistics of a quantity over the ranks.
struct RankStatistics {
    double least = 0;
    double mean = 0;
    double most = 0;
};

/// The load and the communication of a partition, per rank.
struct Decomposition {
    RankStatistics cells;
    RankStatistics halo_cells;  ///< the ghost cells, in all layers, that other ranks fill
    RankStatistics neighbours;  ///< the ranks that fill them
    int thinnest = 0;           ///< the fewest cells across any part
};

Decomposition measure_decomposition(const Grid& grid, std::span<const Part> parts, int ranks,
                                    int ghost_layers);

}  // namespace vane
