#include "grid/block_groups.hpp"

#include <map>
#include <optional>
#include <tuple>

namespace vane {
namespace {

/// Two groups that touch: the map from the guest's indices to the host's, and the number of shared faces.
struct GroupContact {
    int host;
    int guest;
    IndexMap into_host;
    std::int64_t faces = 0;
};

std::vector<GroupContact> contacts_along(int axis, const Grid& grid,
                                         const std::vector<BlockGroups::Member>& members) {
    std::map<std::tuple<int, int, Ijk, Ijk, Ijk>, GroupContact> found;
    for (const Connection& connection : grid.connections) {
        const BlockGroups::Member& host = members[connection.from.block];
        const BlockGroups::Member& guest = members[connection.to.block];
        if (host.group >= guest.group || connection.motion.moves() ||
            host.into_group.axis[connection.from.side.axis] != axis)
            continue;
        const IndexMap map = guest.into_group.inverse().then(connection.map.inverse()).then(host.into_group);
        const auto key = std::tuple(host.group, guest.group, map.axis, map.sign, map.offset);
        found.try_emplace(key, GroupContact{host.group, guest.group, map}).first->second.faces +=
            connection.from.faces();
    }
    std::vector<GroupContact> contacts;
    contacts.reserve(found.size());
    for (const auto& [key, contact] : found) contacts.push_back(contact);
    return contacts;
}

/// Merges disjoint pairs of groups along one axis of the host. Returns false if there were none.
bool join_pairs(int axis, const Grid& grid, std::vector<Box>& boxes,
                std::vector<BlockGroups::Member>& members) {
    std::vector<bool> taken(boxes.size());
    std::vector<std::optional<BlockGroups::Member>> moved(boxes.size());
    bool any = false;
    for (const GroupContact& contact : contacts_along(axis, grid, members)) {
        if (taken[contact.host] || taken[contact.guest]) continue;
        Box& host = boxes[contact.host];
        const Box guest = contact.into_host.box(boxes[contact.guest]);
        const Box both = bounding_box(host, guest);
        if (both.cells() != host.cells() + guest.cells() || contact.faces != both.cells() / both.size(axis))
            continue;
        host = both;
        moved[contact.guest] = {contact.host, contact.into_host};
        taken[contact.host] = taken[contact.guest] = any = true;
    }
    for (BlockGroups::Member& member : members) {
        if (const auto& move = moved[member.group])
            member = {move->group, member.into_group.then(move->into_group)};
    }
    return any;
}

}  // namespace

BlockGroups group_blocks(const Grid& grid) {
    BlockGroups groups;
    std::vector<Box> boxes;
    for (const Block& block : grid.blocks) {
        groups.members.push_back({static_cast<int>(boxes.size()), {}});
        boxes.push_back(block.box());
    }
    // Each axis is finished before the next; otherwise a regular array of blocks could end up as boxes that
    // do not fit together.
    for (int axis = 0; axis < grid.dimension;)
        axis = join_pairs(axis, grid, boxes, groups.members) ? 0 : axis + 1;

    std::map<int, int> numbers;
    for (BlockGroups::Member& member : groups.members) {
        const Box& box = boxes[member.group];
        const auto [entry, is_new] = numbers.try_emplace(member.group, groups.sizes.size());
        if (is_new) groups.sizes.push_back(box.sizes());
        member = {entry->second, member.into_group.then({.offset = {-box.lo[0], -box.lo[1], -box.lo[2]}})};
    }
    return groups;
}

}  // namespace vane
