#pragma once

#include <span>
#include <vector>

#include "grid/partition.hpp"
#include "kernels/exec/region.hpp"

namespace vane {

/// Where the cells of a box lie in this rank's fields and linear systems.
struct Placement {
    Ijk corner{};
    Cell first{};  ///< the cell at the corner
    Index rows_j = 0;
    Index rows_k = 0;

    /// Also for ghost cells.
    Index index(const Ijk& at) const { return first.index + offset(at, first.step_j, first.step_k); }
    int row(const Ijk& at) const { return static_cast<int>(first.row + offset(at, rows_j, rows_k)); }
    Cell cell(const Ijk& at) const { return {index(at), row(at), first.step_j, first.step_k}; }

private:
    Index offset(const Ijk& at, Index along_j, Index along_k) const {
        return (at[0] - corner[0]) + (at[1] - corner[1]) * along_j + (at[2] - corner[2]) * along_k;
    }
};

/// A part and its place in memory. Its cells are addressed by their block's indices.
struct PlacedPart : Part, Placement {
    int number = 0;  ///< among the parts of all ranks
    int superblock = 0;
};

struct PlacedSuperblock : Placement {
    Box box;
};

/// The memory layout of this rank's superblocks: one after another in a single array, each surrounded by its
/// ghost cells. Within a superblock, one part's ghosts are the next part's cells.
class Layout {
public:
    /// Every row's first cell falls on a multiple of this, so that SIMD loads are aligned.
    static constexpr int alignment = 4;

    Layout(const Grid& grid, std::span<const Part> all_parts, int rank, int ghost_layers);

    int dimension() const { return dimension_; }
    const std::vector<PlacedSuperblock>& superblocks() const { return superblocks_; }
    const std::vector<PlacedPart>& parts() const { return parts_; }
    /// One of this rank's parts, by its global number.
    const PlacedPart& part(int number) const { return parts_[number - parts_.front().number]; }
    /// The length of a field, and of a linear system.
    Index size() const { return size_; }
    Index rows() const { return rows_; }

    std::vector<Run<Cell>> cell_runs() const;

private:
    int dimension_;
    std::vector<PlacedSuperblock> superblocks_;
    std::vector<PlacedPart> parts_;
    Index size_ = 0;
    Index rows_ = 0;
};

}  // namespace vane
