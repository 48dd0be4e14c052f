#include "parallel/portions.hpp"

#include <algorithm>

namespace vane {
namespace {

/// The runs of a portion while the host lists them.
struct RunLists {
    std::vector<Run<Cell>> cells;
    std::vector<Run<Face>> faces;

    /// The cells of a row from `at` up to i = end, and the faces below them. The faces of all axes come
    /// together, while the row is in the cache. `at` may lie one past the part along j or k.
    void add(const PlacedPart& part, int dimension, const Ijk& at, int end) {
        if (end <= at[0]) return;
        if (part.box.holds_cell(at)) cells.push_back({part.cell(at), end - at[0]});
        for (int axis = 0; axis < dimension; ++axis) {
            Box box = part.box;
            ++box.hi[axis];
            const int length = (end == part.box.hi[0] ? box.hi[0] : end) - at[0];
            if (box.holds_cell(at)) faces.push_back({{part.index(at), part.first.step(axis), axis}, length});
        }
    }
};

/// The part less a layer on each side that has another rank behind it. Along i that is a SIMD vector thick.
Box interior_of(const PlacedPart& part, std::span<const Part> parts, const Links& links) {
    Box box = part.box;
    for (const Link& link : links.touching) {
        if (link.part != part.number || parts[link.source].rank == part.rank) continue;
        const int axis = link.side.axis;
        const int layer = axis == 0 ? Layout::alignment : 1;
        if (link.side.high) {
            box.hi[axis] = part.box.lo[axis] + (part.box.size(axis) - 1) / layer * layer;
        } else {
            box.lo[axis] = part.box.lo[axis] + layer;
        }
    }
    return box;
}

template <class Site>
Index sites_in(const std::vector<Run<Site>>& runs) {
    Index sites = 0;
    for (const Run<Site>& run : runs) sites += run.length;
    return sites;
}

}  // namespace

Portions::Portions(std::span<const Part> parts, const Layout& layout, const Links& links) {
    const int dimension = layout.dimension();
    RunLists whole;
    RunLists interior;
    RunLists border;
    for (const PlacedPart& part : layout.parts()) {
        const Box inside = interior_of(part, parts, links);
        Box starts = face_of(part.block, part.box, {0, false}).inner_cells();
        for (int axis = 1; axis < dimension; ++axis) ++starts.hi[axis];
        for_each_cell(starts, [&](const Ijk& at) {
            const int end = part.box.hi[0];
            whole.add(part, dimension, at, end);
            const Ijk nearest{inside.lo[0], std::min(at[1], part.box.hi[1] - 1),
                              std::min(at[2], part.box.hi[2] - 1)};
            if (!inside.holds_cell(nearest)) return border.add(part, dimension, at, end);
            border.add(part, dimension, at, inside.lo[0]);
            interior.add(part, dimension, {inside.lo[0], at[1], at[2]}, inside.hi[0]);
            border.add(part, dimension, {inside.hi[0], at[1], at[2]}, end);
        });
    }
    const auto uploaded = [](const RunLists& lists) {
        return Runs{Buffer(lists.cells), Buffer(lists.faces), sites_in(lists.cells), sites_in(lists.faces)};
    };
    whole_ = uploaded(whole);
    if (border.cells.empty()) return;
    interior_ = uploaded(interior);
    border_ = uploaded(border);
}

}  // namespace vane
