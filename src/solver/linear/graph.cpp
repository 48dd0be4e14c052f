#include "solver/linear/graph.hpp"

#include <algorithm>

#include "grid/block_groups.hpp"

namespace vane {
namespace {

/// The mean of the logarithms of a part's cell widths along each axis.
Vec3 log_spacing(const PlacedPart& part, int dimension, const std::vector<Vec3>& centres) {
    constexpr Index samples = 1000;
    const Index stride = part.box.cells() / samples | 1;
    Vec3 sum{};
    Index count = 0;
    for (Index n = 0; n < part.box.cells(); n += stride, ++count) {
        const Ijk size = part.box.sizes();
        const Cell cell =
            part.cell({int(part.box.lo[0] + n % size[0]), int(part.box.lo[1] + n / size[0] % size[1]),
                       int(part.box.lo[2] + n / size[0] / size[1])});
        for (int a = 0; a < dimension; ++a)
            sum[a] += std::log(norm(centres[cell.across(2 * a + 1)] - centres[cell.across(2 * a)]));
    }
    return (1 / static_cast<double>(count)) * sum;
}

std::vector<GroupBox> group_boxes(const Domain& domain, const BlockGroups& groups) {
    const std::vector<Vec3> centres = domain.host_centres();
    std::vector<double> sums(3 * groups.sizes.size());
    for (const PlacedPart& part : domain.layout().parts()) {
        const BlockGroups::Member& member = groups.members[part.block];
        const Vec3 logs =
            static_cast<double>(part.box.cells()) * log_spacing(part, domain.dimension(), centres);
        for (int a = 0; a < 3; ++a) sums[3 * member.group + member.into_group.axis[a]] += logs[a];
    }
    domain.world().sum(sums);

    std::vector<GroupBox> boxes;
    for (const Ijk& size : groups.sizes) {
        GroupBox box{size, {}, boxes.empty() ? 0 : boxes.back().end()};
        for (int a = 0; a < 3; ++a)
            box.spacing[a] =
                std::exp(sums[3 * boxes.size() + a] / static_cast<double>(Box{{}, size}.cells()));
        boxes.push_back(box);
    }
    return boxes;
}

/// For each side of the group, the block's side number, packed as mapped_side reads it.
unsigned side_map_of(const IndexMap& into_group) {
    unsigned side_map = 0;
    for (unsigned side = 0; side < 6; ++side) {
        const unsigned high = side % 2 ^ (into_group.sign[side / 2] < 0 ? 1 : 0);
        side_map |= side << 3 * (2 * into_group.axis[side / 2] + high);
    }
    return side_map;
}

}  // namespace

Graph cell_graph(const Domain& domain) {
    const Layout& layout = domain.layout();
    Graph graph{.sides = 2 * domain.dimension(),
                .rows = static_cast<int>(layout.rows()),
                .is_replicated = domain.world().size() == 1};
    const BlockGroups groups = group_blocks(domain.grid());
    const bool any_turned = std::any_of(groups.members.begin(), groups.members.end(), [](const auto& member) {
        return side_map_of(member.into_group) != side_map_of({});
    });
    graph.groups = group_boxes(domain, groups);
    graph.neighbour.resize(layout.rows() * graph.sides);
    graph.group_indices.resize(layout.rows());
    graph.side_maps.resize(any_turned ? layout.rows() : 0);
    for (const PlacedPart& part : layout.parts()) {
        const BlockGroups::Member& member = groups.members[part.block];
        const unsigned side_map = side_map_of(member.into_group);
        for_each_cell(part.box, [&](const Ijk& at) {
            const Index row = part.row(at);
            graph.group_indices[row] = graph.groups[member.group].index_of(member.into_group.cell(at));
            if (any_turned) graph.side_maps[row] = side_map;
            for (int number = 0; number < graph.sides; ++number) {
                const Side side = Side::numbered(number);
                Ijk next = at;
                next[side.axis] += side.outward();
                graph.neighbour[row * graph.sides + number] = part.row(part.box.holds_cell(next) ? next : at);
            }
        });
    }

    const int me = domain.world().rank();
    for (const Link& link : domain.links().touching) {
        const int owner = domain.parts()[link.part].rank;
        const int sender = domain.parts()[link.source].rank;
        link.for_each_ghost(1, [&](const Ijk& own, const Ijk& /*ghost*/, const Ijk& source) {
            const int other =
                sender == me ? layout.part(link.source).row(source) : graph.rows + graph.ghosts++;
            if (sender != me) graph.routes[sender].receive.push_back(other);
            if (owner != me) return graph.routes[owner].send.push_back(other);
            graph.neighbour[layout.part(link.part).row(own) * Index{graph.sides} + link.side.number()] =
                other;
        });
    }
    return graph;
}

}  // namespace vane
