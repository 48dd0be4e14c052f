#include "parallel/layout.hpp"

#include <climits>

#include "base/error.hpp"

namespace vane {

Layout::Layout(std::span<const Part> all_parts, int rank, int dimension) : dimension_(dimension) {
    size_ = alignment - ghost_layers;
    for (int number = 0; number < std::ssize(all_parts); ++number) {
        const Part& part = all_parts[number];
        if (part.rank != rank) continue;
        const Index ghosts_k = dimension == 3 ? ghost_layers : 0;
        const Index step_j = (part.box.size(0) + 2 * ghost_layers + alignment - 1) / alignment * alignment;
        const Index step_k = step_j * (part.box.size(1) + 2 * ghost_layers);
        const Index first = size_ + ghost_layers * (1 + step_j) + ghosts_k * step_k;
        parts_.push_back({part, number, {first, rows_, step_j, step_k}});
        size_ += step_k * (part.box.size(2) + 2 * ghosts_k);
        rows_ += part.box.cells();
    }
    if (size_ > INT_MAX)
        reject("rank {} would hold {} cells, more than one rank can: use more ranks", rank, rows_);
}

std::vector<Run<Cell>> Layout::cell_runs() const {
    std::vector<Run<Cell>> runs;
    for (const PlacedPart& part : parts_) {
        const Box starts = face_of(part.block, part.box, {0, false}).inner_cells();
        for_each_cell(starts, [&](const Ijk& at) { runs.push_back({part.cell(at), part.box.size(0)}); });
    }
    return runs;
}

}  // namespace vane
