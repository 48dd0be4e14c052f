#include "grid/files/ranges.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace vane {
namespace {

bool ranges_share_faces(const FaceRange& a, const FaceRange& b) {
    return a.block == b.block && a.side == b.side && !intersect(a.inner_cells(), b.inner_cells()).empty();
}

/// A cut may be given as one face range that folds onto itself. Its two halves are then the connection.
void halve_fold(Connection& fold) {
    for (int a = 0; a < 3; ++a) {
        if (a == fold.from.side.axis || fold.map.axis[a] != a || fold.map.sign[a] > 0) continue;
        if (fold.from.box.size(a) % 2 != 0) continue;
        fold.from.box.hi[a] -= fold.from.box.size(a) / 2;
        fold.to.box = fold.map.box(fold.from.box);
        return;
    }
}

}  // namespace

std::optional<FaceRange> face_range_of(const Grid& grid, int block, const IndexRange& indices,
                                       const std::string& where) {
    const Ijk& cells = grid.blocks[block].cells;
    FaceRange range{block, {}, {{0, 0, 0}, {1, 1, 1}}};
    int flat_axes = 0;
    for (int a = 0; a < grid.dimension; ++a) {
        const int lo = range.box.lo[a] = std::min(indices.begin[a], indices.end[a]);
        const int hi = range.box.hi[a] = std::max(indices.begin[a], indices.end[a]);
        if (lo < 0 || hi > cells[a]) {
            reject("{}: {} = [{}, {}] is outside block {}, which has {} = [1, {}]", where, "ijk"[a], lo + 1,
                   hi + 1, block + 1, "ijk"[a], cells[a] + 1);
        }
        if (lo == hi) {
            ++flat_axes;
            range.side = {a, lo > 0};
        }
    }
    if (flat_axes > 1) return {};
    if (flat_axes == 0 || (range.side.high && range.box.lo[range.side.axis] < cells[range.side.axis])) {
        reject("{}: the range is not on a face of block {}", where, block + 1);
    }
    return range;
}

std::vector<IndexMap> maps_between(const FaceRange& from, const FaceRange& to, int dimension,
                                   const std::string& where) {
    const int normal = from.side.axis;
    std::vector<IndexMap> maps;
    IndexMap map;
    do {
        if (map.axis[normal] != to.side.axis) continue;
        for (int reversed = 0; reversed < 1 << dimension; ++reversed) {
            for (int a = 0; a < 3; ++a) {
                const bool backwards = (reversed >> a & 1) != 0;
                map.sign[a] = backwards ? -1 : 1;
                map.offset[a] =
                    (backwards ? to.box.hi : to.box.lo)[map.axis[a]] - map.sign[a] * from.box.lo[a];
            }
            const bool leads_inside = map.sign[normal] * from.side.outward() == -to.side.outward();
            if (leads_inside && map.box(from.box) == to.box) maps.push_back(map);
        }
    } while (std::next_permutation(map.axis.begin(), map.axis.begin() + dimension));
    if (maps.empty()) {
        reject("{}: the two sides differ in size: {} and {}", where, from.describe(dimension),
               to.describe(dimension));
    }
    return maps;
}

ConnectionList::ConnectionList(Grid& grid) : grid_(grid) {
    for (std::size_t c = 0; c < grid.connections.size(); ++c)
        by_block_.emplace(grid.connections[c].from.block, c);
}

void ConnectionList::add(Connection connection, const std::string& where) {
    if (connection.from == connection.to) halve_fold(connection);
    if (ranges_share_faces(connection.from, connection.to)) {
        reject("{}: it joins {} to itself", where, connection.from.describe(grid_.dimension));
    }
    bool listed = false;
    for (const Connection& added : {connection, connection.reversed()}) {
        const auto [first, last] = by_block_.equal_range(added.from.block);
        for (auto entry = first; entry != last; ++entry) {
            Connection& known = grid_.connections[entry->second];
            if (!ranges_share_faces(known.from, added.from)) continue;
            if (known.to.block != added.to.block || known.map != added.map) {
                reject("{}: {} is already joined in another way, to {}", where,
                       added.from.describe(grid_.dimension), known.to.describe(grid_.dimension));
            }
            // Some files mark only one of the two directions as periodic.
            if (!known.motion.moves()) known.motion = added.motion;
            listed = true;
        }
    }
    if (listed) return;
    by_block_.emplace(connection.from.block, grid_.connections.size());
    by_block_.emplace(connection.to.block, grid_.connections.size() + 1);
    grid_.connect(connection);
}

}  // namespace vane
