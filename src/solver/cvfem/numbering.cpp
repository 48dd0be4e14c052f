#include "solver/cvfem/numbering.hpp"

#include <algorithm>
#include <set>

namespace vane::cvfem {
namespace {

class Numberer {
public:
    Numberer(const Domain& domain, const VertexStars& stars)
        : domain_(domain), stars_(stars), rank_(domain.world().rank()) {
        take_own_cells();
        surround_own_nodes();
        number_corners();
        find_routes();
        lay_out_rows();
    }

    Numbering result;

private:
    struct Home {
        std::int64_t id;
        CellCorner corner;
        int element;
        Vec3 position;
    };

    static Element element_of(const Vertices& x, const CellCorner& cell) {
        Element element{};
        for (int n = 0; n < 4; ++n) element.x[n] = resize<2>(x[cell.next(n).vertex()] - x[cell.vertex()]);
        return element;
    }

    void take_own_cells() {
        cells_.resize(domain_.layout().rows());
        result.elements.resize(cells_.size());
        for (const PlacedPart& part : domain_.layout().parts()) {
            const Vertices x = domain_.grid().vertices(part.block, part.box);
            for_each_cell(part.box, [&](const Ijk& at) {
                const int row = part.row(at);
                const CellCorner& cell = cells_[row] = {part.block, at, 0};
                result.elements[row] = element_of(x, cell);
                result.element_of_cell[stars_.cell_number(cell)] = row;
                for (int n = 0; n < 4; ++n) {
                    const CellCorner home = stars_.home(cell.next(n));
                    if (home.block == part.block && home.cell == at && home.corner == n)
                        homes_.push_back({stars_.id_of_home(home), home, row, x[home.vertex()]});
                }
            });
        }
        std::ranges::sort(homes_, {}, &Home::id);
    }

    /// Lists each owned node's elements, and adds those of other ranks.
    void surround_own_nodes() {
        for (const Home& home : homes_) {
            result.node_of_id[home.id] = static_cast<int>(owners_.size());
            owners_.push_back(rank_);
            ids_.push_back(home.id);
            result.positions.push_back(home.position);
            result.starts.push_back(static_cast<int>(result.incidences.size()));
            for (const VertexStars::Member& member : stars_.star(home.corner)) {
                const auto [place, is_new] = result.element_of_cell.try_emplace(
                    stars_.cell_number(member), static_cast<int>(cells_.size()));
                if (is_new) {
                    cells_.push_back({member.block, member.cell, 0});
                    result.elements.push_back(element_of(
                        domain_.grid().vertices(member.block, box_of_cell(member.cell)), cells_.back()));
                }
                result.incidences.push_back(
                    {place->second, member.corner, {}, {side_towards(member, 1), side_towards(member, 3)}});
            }
        }
        result.starts.push_back(static_cast<int>(result.incidences.size()));
    }

    /// The side is in the index directions of the node's home cell.
    static int side_towards(const VertexStars::Member& member, int steps) {
        const Ijk from = member.to_first.vertex(member.vertex());
        const Ijk to = member.to_first.vertex(member.next(steps).vertex());
        const int axis = from[0] == to[0] ? 1 : 0;
        return Side{axis, to[axis] > from[axis]}.number();
    }

    void number_corners() {
        for (std::size_t e = 0; e < cells_.size(); ++e) {
            for (int n = 0; n < 4; ++n) {
                const CellCorner home = stars_.home(cells_[e].next(n));
                const auto [place, is_new] =
                    result.node_of_id.try_emplace(stars_.id_of_home(home), static_cast<int>(owners_.size()));
                if (is_new) {
                    owners_.push_back(stars_.rank_of(home));
                    ids_.push_back(place->first);
                }
                result.elements[e].node[n] = place->second;
            }
        }
    }

    /// An element is held by the rank of its cell and by the ranks of its nodes. Sender and receiver both
    /// sort a message by global id.
    void find_routes() {
        using ById = std::set<std::pair<std::int64_t, int>>;
        struct Lists {
            ById send, receive;
        };
        std::map<int, Lists> nodes, elements;
        for (int e = 0; e < std::ssize(cells_) && domain_.world().size() > 1; ++e) {
            const Vec<4, int>& corners = result.elements[e].node;
            const int owner = stars_.rank_of(cells_[e]);
            const std::pair cell{stars_.cell_number(cells_[e]), e};
            if (owner != rank_) elements[owner].receive.insert(cell);
            for (const int other : {owner, owners_[corners[0]], owners_[corners[1]], owners_[corners[2]],
                                    owners_[corners[3]]}) {
                if (other == rank_) continue;
                if (owner == rank_) elements[other].send.insert(cell);
                for (const int node : corners.at) {
                    if (owners_[node] == rank_) nodes[other].send.insert({ids_[node], node});
                    if (owners_[node] == other) nodes[other].receive.insert({ids_[node], node});
                }
            }
        }
        const auto routes_of = [](const std::map<int, Lists>& all) {
            Routes routes;
            for (const auto& [rank, lists] : all) {
                for (const auto& item : lists.send) routes[rank].send.push_back(item.second);
                for (const auto& item : lists.receive) routes[rank].receive.push_back(item.second);
            }
            return routes;
        };
        result.graph.routes = routes_of(nodes);
        result.element_routes = routes_of(elements);
    }

    /// Multigrid aggregates the nodes as it would their home cells.
    void lay_out_rows() {
        const Graph cells = cell_graph(domain_);
        Graph& graph = result.graph;
        graph.sides = 4;
        graph.rows = static_cast<int>(homes_.size());
        graph.ghosts = static_cast<int>(owners_.size()) - graph.rows;
        graph.is_replicated = cells.is_replicated;
        graph.groups = cells.groups;
        for (int row = 0; row < graph.rows; ++row) {
            graph.group_indices.push_back(cells.group_indices[homes_[row].element]);
            if (!cells.side_maps.empty()) graph.side_maps.push_back(cells.side_maps[homes_[row].element]);
            lay_out_row(row);
        }
        result.row_starts.push_back(static_cast<int>(result.columns.size()));
    }

    void lay_out_row(int row) {
        std::vector<int>& columns = result.columns;
        const int start = result.row_starts.emplace_back(static_cast<int>(columns.size()));
        columns.push_back(row);
        std::array beside{row, row, row, row};
        for (int i = result.starts[row]; i < result.starts[row + 1]; ++i) {
            Incidence& incidence = result.incidences[i];
            const Vec<4, int> node = result.elements[incidence.element].seen_from(incidence.corner).node;
            for (int n = 0; n < 4; ++n) {
                incidence.entry[n] = static_cast<int>(
                    std::find(columns.begin() + start, columns.end(), node[n]) - columns.begin());
                if (incidence.entry[n] == std::ssize(columns)) columns.push_back(node[n]);
            }
            for (int n = 0; n < 2; ++n) {
                const int other = node[1 + 2 * n];
                int& side = incidence.side[n];
                if (beside[side] == row) beside[side] = other;
                if (beside[side] != other)
                    side = static_cast<int>(std::ranges::find(beside, other) - beside.begin());
                if (side == 4 || other == row) side = -1;
            }
        }
        result.graph.neighbour.insert(result.graph.neighbour.end(), beside.begin(), beside.end());
    }

    const Domain& domain_;
    const VertexStars& stars_;
    int rank_;
    std::vector<CellCorner> cells_;  ///< of the elements
    std::vector<Home> homes_;        ///< of the owned nodes
    // For each node.
    std::vector<int> owners_;
    std::vector<std::int64_t> ids_;
};

}  // namespace

Numbering number_nodes(const Domain& domain, const VertexStars& stars) {
    return Numberer(domain, stars).result;
}

}  // namespace vane::cvfem
