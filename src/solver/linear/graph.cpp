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

Vec3 mean_spacing(const PlacedPart& part, int dimension, const std::vector<Vec3>& centres) {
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
    for (double& mean : sum.at) mean = std::exp(mean / static_cast<double>(count));
    return sum;
}

/// 2 for each axis to halve, and otherwise 1. Lines relax one strongly coupled axis but not two, so where
/// there are two, as across a duct, the weak axis waits until they have caught up with it.
Ijk merging(const Ijk& size, const Vec3& spacing) {
    Ijk factor{};
    for (int a = 0; a < 3; ++a) {
        const auto is_finer = [&](int b) { return size[b] > 1 && spacing[b] < 0.6 * spacing[a]; };
        factor[a] = size[a] > 1 && !(is_finer((a + 1) % 3) && is_finer((a + 2) % 3)) ? 2 : 1;
    }
    return factor;
}

}  // namespace

Graph cell_graph(const Domain& domain) {
    const Layout& layout = domain.layout();
    Graph graph{.sides = 2 * domain.dimension(), .rows = static_cast<int>(layout.rows())};
    const std::vector<Vec3> centres = domain.host_centres();
    graph.neighbour.reserve(layout.rows() * graph.sides);
    for (const PlacedPart& part : layout.parts()) {
        graph.part_sizes.push_back(part.box.sizes());
        graph.part_spacings.push_back(mean_spacing(part, domain.dimension(), centres));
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
    for (std::size_t p = 0; p < fine.part_sizes.size(); ++p) {
        const Ijk& size = fine.part_sizes[p];
        const Ijk by = merging(size, fine.part_spacings[p]);
        Box merged;
        Vec3& spacing = coarse.part_spacings.emplace_back();
        unsigned char halved = 0;
        for (int a = 0; a < 3; ++a) {
            merged.hi[a] = (size[a] + by[a] - 1) / by[a];
            spacing[a] = by[a] * fine.part_spacings[p][a];
            halved |= (by[a] - 1) << a;
        }
        for_each_cell({{}, size}, [&](const Ijk& at) {
            parent.push_back(coarse.rows + static_cast<int>(merged.position_of(
                                               {at[0] / by[0], at[1] / by[1], at[2] / by[2]})));
        });
        result.halved.insert(result.halved.end(), merged.cells(), halved);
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
