#pragma once

#include <span>
#include <vector>

#include "grid/partition.hpp"
#include "kernels/exec/region.hpp"

namespace vane {

/// Where one part's cells lie in this rank's fields. Cells are named by their block's indices.
struct PlacedPart : Part {
    int number = 0;  ///< among the parts of all ranks
    Cell first{};    ///< the cell at box.lo

    /// Also for ghost cells.
    Index index(const Ijk& at) const {
        return first.index + (at[0] - box.lo[0]) + (at[1] - box.lo[1]) * first.step_j +
               (at[2] - box.lo[2]) * first.step_k;
    }
    int row(const Ijk& at) const { return static_cast<int>(first.row + box.position_of(at)); }
    Cell cell(const Ijk& at) const { return {index(at), row(at), first.step_j, first.step_k}; }
};

/// This rank's parts, one after another in a single array, each inside its ghost cells.
class Layout {
public:
    static constexpr int ghost_layers = 2;
    /// Every row's first cell falls on a multiple of this, so that SIMD loads are aligned.
    static constexpr int alignment = 4;

    Layout(std::span<const Part> all_parts, int rank, int dimension);

    int dimension() const { return dimension_; }
    const std::vector<PlacedPart>& parts() const { return parts_; }
    /// One of this rank's parts, by its number among all.
    const PlacedPart& part(int number) const { return parts_[number - parts_.front().number]; }
    /// The length of a field, and of a linear system.
    Index size() const { return size_; }
    Index rows() const { return rows_; }

    std::vector<Run<Cell>> cell_runs() const;

private:
    int dimension_;
    std::vector<PlacedPart> parts_;
    Index size_ = 0;
    Index rows_ = 0;
};

}  // namespace vane
