#include "parallel/tracts.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "grid/block_groups.hpp"

namespace vane {
namespace {

/// Joins the superblocks that follow each other along an axis with the same cross-section.
void join_along(int axis, std::vector<Tract>& tracts) {
    const auto section = [axis](const Tract& tract) {
        Box across = tract.box;
        across.lo[axis] = across.hi[axis] = 0;
        return std::pair(across.lo, across.hi);
    };
    std::sort(tracts.begin(), tracts.end(), [&](const Tract& a, const Tract& b) {
        return std::pair(section(a), a.box.lo[axis]) < std::pair(section(b), b.box.lo[axis]);
    });
    std::vector<Tract> joined;
    for (Tract& tract : tracts) {
        if (joined.empty() || section(joined.back()) != section(tract) ||
            joined.back().box.hi[axis] != tract.box.lo[axis]) {
            joined.push_back(std::move(tract));
            continue;
        }
        joined.back().box.hi[axis] = tract.box.hi[axis];
        joined.back().members.insert(joined.back().members.end(), tract.members.begin(), tract.members.end());
    }
    tracts = std::move(joined);
}

}  // namespace

std::vector<Tract> find_tracts(const Grid& grid, std::span<const Part> parts, int rank) {
    const BlockGroups groups = group_blocks(grid);
    std::map<std::tuple<int, Ijk, Ijk>, std::vector<Tract>> alike;  // by group and orientation
    for (int p = 0; p < std::ssize(parts); ++p) {
        if (parts[p].rank != rank) continue;
        const auto& [group, map] = groups.members[parts[p].block];
        const IndexMap shift = map.then(IndexMap{map.axis, map.sign}.inverse());
        alike[{group, map.axis, map.sign}].push_back({shift.box(parts[p].box), {{p, shift.offset}}});
    }
    std::vector<Tract> all;
    for (auto& [kind, tracts] : alike) {
        for (int axis = 0; axis < grid.dimension; ++axis) join_along(axis, tracts);
        all.insert(all.end(), tracts.begin(), tracts.end());
    }
    return all;
}

}  // namespace vane
