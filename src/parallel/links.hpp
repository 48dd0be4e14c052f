#pragma once

#include <span>
#include <vector>

#include "grid/partition.hpp"

namespace vane {

/// A rectangle of one part's faces that adjoins another part's cells: a partition cut, or a piece of a
/// connection.
struct Link {
    int part;    ///< the part that has the ghost cells
    int source;  ///< the part whose cells the ghosts copy
    Side side;
    Box cells;  ///< the part's own cells along the faces
    IndexMap map;
    Motion motion;

    /// Calls visit(own cell, ghost cell, source cell) for the ghosts of one layer, counted from 1.
    template <class Visit>
    void for_each_ghost(int layer, Visit&& visit) const {
        for_each_cell(cells, [&](const Ijk& own) {
            Ijk ghost = own;
            ghost[side.axis] += layer * side.outward();
            visit(own, ghost, map.cell(ghost));
        });
    }
};

struct Links {
    std::vector<Link> touching;  ///< those with an end on this rank, in an order that all ranks agree on
    /// The least thickness in cells of any link's source part, over all ranks, capped at three.
    int thinnest_source = 3;

    /// The number of exchanges needed to fill `layers` ghost layers. It exceeds 1 if a source is thinner than
    /// that, because the deeper ghosts then copy the source's own ghosts.
    int passes(int layers) const { return (layers + thinnest_source - 1) / thinnest_source; }
};

Links find_links(const Grid& grid, std::span<const Part> parts, int rank);

}  // namespace vane
