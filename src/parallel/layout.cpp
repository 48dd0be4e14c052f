#include "parallel/layout.hpp"

#include <algorithm>
#include <climits>

#include "base/error.hpp"
#include "parallel/superblocks.hpp"

namespace vane {

Layout::Layout(const Grid& grid, std::span<const Part> all_parts, int rank, int ghost_layers)
    : dimension_(grid.dimension) {
    size_ = alignment - ghost_layers;
    for (const auto& [box, members] : find_superblocks(grid, all_parts, rank)) {
        const Index ghosts_k = dimension_ == 3 ? ghost_layers : 0;
        const Index step_j = (box.size(0) + 2 * ghost_layers + alignment - 1) / alignment * alignment;
        const Index step_k = step_j * (box.size(1) + 2 * ghost_layers);
        const Index first = size_ + ghost_layers * (1 + step_j) + ghosts_k * step_k;
        const Placement whole{
            box.lo, {first, rows_, step_j, step_k}, box.size(0), Index{box.size(0)} * box.size(1)};
        for (const auto& [number, shift] : members) {
            Placement shifted = whole;
            for (int a = 0; a < 3; ++a) shifted.corner[a] -= shift[a];
            parts_.push_back({all_parts[number], shifted, number, static_cast<int>(superblocks_.size())});
        }
        superblocks_.push_back({whole, box});
        size_ += step_k * (box.size(2) + 2 * ghosts_k);
        rows_ += box.cells();
    }
    std::sort(parts_.begin(), parts_.end(), [](const auto& a, const auto& b) { return a.number < b.number; });
    if (size_ > INT_MAX)
        reject("rank {} would hold {} cells, more than one rank can: use more ranks", rank, rows_);
}

std::vector<Run<Cell>> Layout::cell_runs() const {
    std::vector<Run<Cell>> runs;
    for (const PlacedSuperblock& superblock : superblocks_) {
        const Box starts = face_of(0, superblock.box, {0, false}).inner_cells();
        for_each_cell(starts, [&](const Ijk& at) {
            runs.push_back({superblock.cell(at), superblock.box.size(0)});
        });
    }
    return runs;
}

}  // namespace vane
