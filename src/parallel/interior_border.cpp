#include "parallel/interior_border.hpp"

#include <algorithm>

namespace vane {
namespace {

/// The runs of a subregion, as they are built on the host.
struct RunLists {
    std::vector<Run<Cell>> cells;
    std::vector<Run<Face>> faces;

    /// Adds the cells of a row from `at` up to i = end, and their low faces. The faces of all axes are listed
    /// together, so that they are processed while the row is in cache. `at` may lie one past the superblock
    /// along j or k.
    void add(const PlacedSuperblock& superblock, int dimension, const Ijk& at, int end) {
        if (end <= at[0]) return;
        if (superblock.box.holds_cell(at)) cells.push_back({superblock.cell(at), end - at[0]});
        for (int axis = 0; axis < dimension; ++axis) {
            Box box = superblock.box;
            ++box.hi[axis];
            const int length = (end == superblock.box.hi[0] ? box.hi[0] : end) - at[0];
            if (box.holds_cell(at))
                faces.push_back({{superblock.index(at), superblock.first.step(axis), axis}, length});
        }
    }
};

/// Each superblock without one layer of cells on each side that adjoins another rank. Along i the layer is
/// one SIMD vector thick. On a CPU, cutting the rows there would cost more than the wait, so the whole
/// superblock counts as border.
std::vector<Box> interiors(std::span<const Part> parts, const Layout& layout, const Links& links) {
    std::vector<Box> boxes;
    for (const PlacedSuperblock& superblock : layout.superblocks()) boxes.push_back(superblock.box);
    for (const Link& link : links.touching) {
        if (parts[link.part].rank != layout.parts().front().rank ||
            parts[link.source].rank == parts[link.part].rank)
            continue;
        const int superblock = layout.part(link.part).superblock;
        const Box& whole = layout.superblocks()[superblock].box;
        const int axis = link.side.axis;
        const int layer = axis > 0 ? 1 : (device::is_host() ? whole.size(0) : Layout::alignment);
        if (link.side.high) {
            boxes[superblock].hi[axis] = whole.lo[axis] + (whole.size(axis) - 1) / layer * layer;
        } else {
            boxes[superblock].lo[axis] = whole.lo[axis] + layer;
        }
    }
    return boxes;
}

template <class Entity>
Index entities_in(const std::vector<Run<Entity>>& runs) {
    Index entities = 0;
    for (const Run<Entity>& run : runs) entities += run.length;
    return entities;
}

}  // namespace

InteriorBorderSplit::InteriorBorderSplit(std::span<const Part> parts, const Layout& layout,
                                         const Links& links) {
    const int dimension = layout.dimension();
    RunLists whole;
    RunLists interior;
    RunLists border;
    const std::vector<Box> insides = interiors(parts, layout, links);
    for (std::size_t t = 0; t < insides.size(); ++t) {
        const PlacedSuperblock& superblock = layout.superblocks()[t];
        const Box& inside = insides[t];
        Box starts = face_of(0, superblock.box, {0, false}).inner_cells();
        for (int axis = 1; axis < dimension; ++axis) ++starts.hi[axis];
        for_each_cell(starts, [&](const Ijk& at) {
            const int end = superblock.box.hi[0];
            whole.add(superblock, dimension, at, end);
            const Ijk nearest{inside.lo[0], std::min(at[1], superblock.box.hi[1] - 1),
                              std::min(at[2], superblock.box.hi[2] - 1)};
            if (!inside.holds_cell(nearest)) return border.add(superblock, dimension, at, end);
            border.add(superblock, dimension, at, inside.lo[0]);
            interior.add(superblock, dimension, {inside.lo[0], at[1], at[2]}, inside.hi[0]);
            border.add(superblock, dimension, {inside.hi[0], at[1], at[2]}, end);
        });
    }
    const auto uploaded = [](const RunLists& lists) {
        return Runs{Buffer(lists.cells), Buffer(lists.faces), entities_in(lists.cells),
                    entities_in(lists.faces)};
    };
    whole_ = uploaded(whole);
    if (border.cells.empty()) return;
    interior_ = uploaded(interior);
    border_ = uploaded(border);
}

}  // namespace vane
