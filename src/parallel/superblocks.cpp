#include "parallel/superblocks.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "grid/block_groups.hpp"

namespace vane {
namespace {

/// Joins the superblocks that follow each other along an axis with the same cross-section.
void join_along(int axis, std::vector<Superblock>& superblocks) {
    const auto section = [axis](const Superblock& superblock) {
        Box across = superblock.box;
        across.lo[axis] = across.hi[axis] = 0;
        return std::pair(across.lo, across.hi);
    };
    std::sort(superblocks.begin(), superblocks.end(), [&](const Superblock& a, const Superblock& b) {
        return std::pair(section(a), a.box.lo[axis]) < std::pair(section(b), b.box.lo[axis]);
    });
    std::vector<Superblock> joined;
    for (Superblock& superblock : superblocks) {
        if (joined.empty() || section(joined.back()) != section(superblock) ||
            joined.back().box.hi[axis] != superblock.box.lo[axis]) {
            joined.push_back(std::move(superblock));
            continue;
        }
        joined.back().box.hi[axis] = superblock.box.hi[axis];
        joined.back().members.insert(joined.back().members.end(), superblock.members.begin(),
                                     superblock.members.end());
    }
    superblocks = std::move(joined);
}

}  // namespace

std::vector<Superblock> find_superblocks(const Grid& grid, std::span<const Part> parts, int rank) {
    const BlockGroups groups = group_blocks(grid);
    std::map<std::tuple<int, Ijk, Ijk>, std::vector<Superblock>> alike;  // by group and orientation
    for (int p = 0; p < std::ssize(parts); ++p) {
        if (parts[p].rank != rank) continue;
        const auto& [group, map] = groups.members[parts[p].block];
        const IndexMap shift = map.then(IndexMap{map.axis, map.sign}.inverse());
        alike[{group, map.axis, map.sign}].push_back({shift.box(parts[p].box), {{p, shift.offset}}});
    }
    std::vector<Superblock> all;
    for (auto& [kind, superblocks] : alike) {
        for (int axis = 0; axis < grid.dimension; ++axis) join_along(axis, superblocks);
        all.insert(all.end(), superblocks.begin(), superblocks.end());
    }
    return all;
}

}  // namespace vane
