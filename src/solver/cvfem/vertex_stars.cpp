#include "solver/cvfem/vertex_stars.hpp"

#include <algorithm>

namespace vane::cvfem {

VertexStars::VertexStars(const Domain& domain)
    : grid_(domain.grid()),
      numbers_(grid_),
      first_vertices_{0},
      connections_(grid_.blocks.size()),
      parts_(grid_.blocks.size()) {
    for (const Block& block : grid_.blocks)
        first_vertices_.push_back(first_vertices_.back() +
                                  std::int64_t{block.cells[0] + 1} * (block.cells[1] + 1));
    for (const Connection& connection : grid_.connections)
        connections_[connection.from.block].push_back(&connection);
    for (const Part& part : domain.parts()) parts_[part.block].push_back(part);
}

// Cells are reached through the edges that meet at the vertex, so the two sides of a thin wall stay apart.
std::vector<VertexStars::Member> VertexStars::star(const CellCorner& corner) const {
    std::vector<Member> members{{corner, {}}};
    const auto add = [&](int block, const Ijk& cell, const Ijk& vertex, const IndexMap& to_first) {
        const int high = vertex[1] - cell[1];
        const Member member{{block, cell, 2 * high + (vertex[0] - cell[0] == high ? 0 : 1)}, to_first};
        const auto is_same = [&](const Member& m) {
            return m.block == block && m.cell == cell && m.corner == member.corner;
        };
        if (std::ranges::none_of(members, is_same)) members.push_back(member);
    };
    for (std::size_t n = 0; n < members.size(); ++n) {
        const Member here = members[n];
        const Ijk vertex = here.vertex();
        for (int axis = 0; axis < 2; ++axis) {
            const Side side{axis, vertex[axis] > here.cell[axis]};
            Ijk beyond = here.cell;
            beyond[axis] += side.outward();
            if (grid_.blocks[here.block].box().holds_cell(beyond)) {
                add(here.block, beyond, vertex, here.to_first);
                continue;
            }
            for (const Connection* c : connections_[here.block]) {
                if (c->from.side == side && c->from.inner_cells().holds_cell(here.cell))
                    add(c->to.block, c->map.cell(beyond), c->map.vertex(vertex),
                        c->map.inverse().then(here.to_first));
            }
        }
    }
    return members;
}

CellCorner VertexStars::home(const CellCorner& corner) const {
    const Ijk vertex = corner.vertex();
    const Ijk& cells = grid_.blocks[corner.block].cells;
    if (vertex[0] > 0 && vertex[0] < cells[0] && vertex[1] > 0 && vertex[1] < cells[1])
        return {corner.block, vertex, 0};
    return std::ranges::max(star(corner), {}, [&](const Member& m) {
        return std::pair{cell_number(m), -m.corner};
    });
}

std::int64_t VertexStars::id_of_home(const CellCorner& home) const {
    const Ijk vertex = home.vertex();
    return first_vertices_[home.block] + std::int64_t{vertex[1]} * (grid_.blocks[home.block].cells[0] + 1) +
           vertex[0];
}

int VertexStars::rank_of(const CellCorner& corner) const {
    return std::ranges::find_if(parts_[corner.block],
                                [&](const Part& p) { return p.box.holds_cell(corner.cell); })
        ->rank;
}

}  // namespace vane::cvfem
