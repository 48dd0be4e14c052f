#pragma once

#include <tuple>
#include <vector>

#include "kernels/linear/multigrid.hpp"
#include "solver/domain.hpp"
#include "solver/linear/bundles.hpp"

namespace vane {

/// The structure of one multigrid level on the device.
struct LinearLevel {
    Index rows = 0;
    Index ghosts = 0;
    Table<int> neighbour;
    std::tuple<Halo<float>, Halo<double>> halos;

    BundledLines lines;

    // Towards the next level; empty on the last.
    Buffer<int> parent;
    Buffer<int> children;
    Buffer<int> child_starts;
    Buffer<unsigned char> halved;
    Buffer<unsigned> side_maps;
    bool gathers = false;  ///< whether the next level is the first that is replicated on every rank

    Aggregates aggregates() const { return {parent, children, child_starts, halved, side_maps}; }
};

/// The multigrid levels. They depend only on the grid, so all linear systems on a grid share them.
struct Hierarchy {
    explicit Hierarchy(const Domain& domain);
    Hierarchy(const Communicator& ranks, Graph graph);

    Communicator world;
    std::vector<LinearLevel> levels;  ///< finest first
    bool has_own_neighbours = false;  ///< whether a periodic direction is one cell long
};

}  // namespace vane
