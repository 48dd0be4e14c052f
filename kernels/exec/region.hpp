#pragma once

#include "kernels/exec/view.hpp"

// The ranges of a launch. Every range is a list of runs: entities (cells, faces or indices) that are
// contiguous in memory, which a CPU takes as one SIMD loop and a GPU as one warp. One list holds the runs of
// all blocks, so one launch covers them all.
namespace vane {

constexpr int warp_size = 32;

struct Cell {
    Index index;  ///< in fields, which have ghost cells
    Index row;    ///< in linear systems, which do not
    Index step_j;
    Index step_k;

    VANE_FUNCTION Index step(int axis) const { return axis == 0 ? 1 : (axis == 1 ? step_j : step_k); }
    /// The neighbour across a side, the sides being numbered imin, imax, jmin, jmax, kmin, kmax.
    VANE_FUNCTION Index across(int side) const { return index + (side % 2 == 0 ? -1 : 1) * step(side / 2); }
    /// The index of the face on that side, in a face field.
    VANE_FUNCTION Index face(int side) const { return side % 2 == 0 ? index : index + step(side / 2); }
    VANE_FUNCTION Cell operator+(Index i) const { return {index + i, row + i, step_j, step_k}; }
};

/// A face is stored at the index of the cell on its right, the side of higher index.
struct Face {
    Index right;
    Index step;
    int axis;

    VANE_FUNCTION Index left() const { return right - step; }
    VANE_FUNCTION Face operator+(Index i) const { return {right + i, step, axis}; }
};

template <class Entity>
struct Run {
    Entity first;
    int length;
};

/// Cells or faces of the blocks on this rank.
template <class EntityType>
struct Region {
    using Entity = EntityType;

    View<const Run<Entity>> table;
    Index entities = 0;

    VANE_FUNCTION Index runs() const { return table.size(); }
    VANE_FUNCTION Run<Entity> run(Index r) const { return table[r]; }
};

/// The indices 0 .. entities - 1.
struct Indices {
    using Entity = Index;
    static constexpr int run_length = 256;

    Index entities = 0;

    VANE_FUNCTION Index runs() const { return (entities + run_length - 1) / run_length; }
    VANE_FUNCTION Run<Index> run(Index r) const {
        const Index left = entities - r * run_length;
        return {r * run_length, static_cast<int>(left < run_length ? left : run_length)};
    }
};

/// Indices whose work is too irregular for SIMD, such as a line solve. `cost` is the work per index, in
/// cells.
struct Tasks {
    Index count = 0;
    Index cost = 1;
};

/// The most values that one reduction may have.
constexpr int most_reduced = 12;

// The reduction operators. Both propagate a NaN.
struct Sum {
    static constexpr double neutral = 0;
    VANE_FUNCTION double operator()(double a, double b) const { return a + b; }
};

struct Max {
    static constexpr double neutral = -HUGE_VAL;
    VANE_FUNCTION double operator()(double a, double b) const { return b > a || std::isnan(b) ? b : a; }
};

}  // namespace vane
