#include "solver/linear/graph.hpp"

#include <numeric>
#include <unordered_map>

namespace vane {
namespace {

/// The parents, on their own ranks, of the ghosts that come from each rank.
std::map<int, std::vector<int>> parents_of_ghosts(const Communicator& world, const Routes& routes,
                                                  const std::vector<int>& parent) {
    std::map<int, std::vector<int>> told;
    std::map<int, std::vector<int>> heard;
    std::vector<Communicator::Outgoing> outgoing;
    std::vector<Communicator::Incoming> incoming;
    for (const auto& [rank, route] : routes) {
        for (const Index row : route.send) told[rank].push_back(parent[row]);
        heard[rank].resize(route.receive.size());
        outgoing.push_back({rank, std::as_bytes(std::span(told[rank]))});
        incoming.push_back({rank, std::as_writable_bytes(std::span(heard[rank]))});
    }
    world.swap(outgoing, incoming);
    return heard;
}

/// Both ends of a route keep each parent where it first appears, so they agree on the coarse message.
void coarsen_routes(const Communicator& world, const Graph& fine, Graph& coarse, std::vector<int>& parent) {
    const auto remote_parents = parents_of_ghosts(world, fine.routes, parent);
    for (const auto& [rank, route] : fine.routes) {
        Route& merged = coarse.routes[rank];
        std::unordered_map<int, int> seen;
        for (const Index row : route.send) {
            if (seen.emplace(parent[row], 0).second) merged.send.push_back(parent[row]);
        }
        seen.clear();
        for (std::size_t n = 0; n < route.receive.size(); ++n) {
            const auto [ghost, is_new] =
                seen.emplace(remote_parents.at(rank)[n], coarse.rows + coarse.ghosts);
            if (is_new) merged.receive.push_back(coarse.rows + coarse.ghosts++);
            parent[route.receive[n]] = ghost->second;
        }
    }
}

}  // namespace

Graph cell_graph(const Domain& domain) {
    const Layout& layout = domain.layout();
    Graph graph{.sides = 2 * domain.dimension(), .rows = static_cast<int>(layout.rows())};
    graph.neighbour.reserve(layout.rows() * graph.sides);
    for (const PlacedPart& part : layout.parts()) {
        graph.part_sizes.push_back(part.box.sizes());
        for_each_cell(part.box, [&](const Ijk& at) {
            for (int number = 0; number < graph.sides; ++number) {
                const Side side = Side::numbered(number);
                Ijk next = at;
                next[side.axis] += side.outward();
                graph.neighbour.push_back(part.row(part.box.holds_cell(next) ? next : at));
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

Coarsening aggregate(const Communicator& world, const Graph& fine) {
    Coarsening result{.coarse = {.sides = fine.sides}};
    Graph& coarse = result.coarse;
    std::vector<int>& parent = result.parent;
    for (const Ijk& size : fine.part_sizes) {
        const Box merged{{}, {(size[0] + 1) / 2, (size[1] + 1) / 2, (size[2] + 1) / 2}};
        for_each_cell({{}, size}, [&](const Ijk& at) {
            parent.push_back(coarse.rows +
                             static_cast<int>(merged.position_of({at[0] / 2, at[1] / 2, at[2] / 2})));
        });
        coarse.part_sizes.push_back(merged.hi);
        coarse.rows += static_cast<int>(merged.cells());
    }
    parent.resize(fine.rows + fine.ghosts);
    coarsen_routes(world, fine, coarse, parent);

    // Where aggregates do not line up across a link, a coarse cell takes one of those beside it for them all.
    coarse.neighbour.resize(Index{coarse.rows} * coarse.sides);
    for (Index slot = 0; slot < std::ssize(coarse.neighbour); ++slot) {
        coarse.neighbour[slot] = static_cast<int>(slot / coarse.sides);
    }
    result.starts.assign(coarse.rows + 1, 0);
    for (int row = 0; row < fine.rows; ++row) {
        ++result.starts[parent[row]];
        for (int side = 0; side < fine.sides; ++side) {
            const int other = parent[fine.across(row, side)];
            if (other != parent[row]) coarse.neighbour[parent[row] * Index{coarse.sides} + side] = other;
        }
    }
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    result.children.resize(fine.rows);
    for (int row = fine.rows - 1; row >= 0; --row) result.children[--result.starts[parent[row]]] = row;
    return result;
}

}  // namespace vane
