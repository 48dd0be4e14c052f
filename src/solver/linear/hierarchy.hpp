#pragma once

#include <tuple>
#include <vector>

#include "kernels/linear/multigrid.hpp"
#include "solver/domain.hpp"

namespace vane {

/// The structure of one multigrid level on the device.
struct LinearLevel {
    int sides = 0;
    Index rows = 0;
    Index ghosts = 0;
    Buffer<int> neighbour;
    std::tuple<Halo<float>, Halo<double>> halos;

    Buffer<LineCell> line_cells;
    Buffer<Index> line_starts;
    Lines lines{};
    std::vector<Lines> colours;

    // Towards the next level; empty on the last.
    Buffer<int> parent;
    Buffer<int> children;
    Buffer<int> child_starts;
    Buffer<unsigned char> halved;

    Aggregates aggregates() const { return {parent, children, child_starts, halved}; }
};

/// The levels, finest first. They depend only on the grid, so all systems on it share them.
using Hierarchy = std::vector<LinearLevel>;

Hierarchy build_hierarchy(const Domain& domain);

}  // namespace vane
