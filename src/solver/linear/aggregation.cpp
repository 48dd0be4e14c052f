#include "solver/linear/aggregation.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "kernels/linear/multigrid.hpp"

namespace vane {
namespace {

/// For each neighbouring rank, the parents of the ghosts received from it, in that rank's numbering.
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

/// Sender and receiver both list each parent at its first appearance, so they agree on the coarse message.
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

/// Concatenates the coarse rows of all ranks. Returns the index of this rank's first row.
int gather_rows(const Communicator& world, const Graph& fine, Graph& coarse, std::vector<int>& parent) {
    const std::vector<int> counts = world.gather_all(std::vector{coarse.rows});
    const int first = std::accumulate(counts.begin(), counts.begin() + world.rank(), 0);
    for (int row = 0; row < fine.rows; ++row) parent[row] += first;
    for (const auto& [rank, parents] : parents_of_ghosts(world, fine.routes, parent)) {
        for (std::size_t n = 0; n < parents.size(); ++n) parent[fine.routes.at(rank).receive[n]] = parents[n];
    }
    coarse.group_indices = world.gather_all(coarse.group_indices);
    coarse.rows = static_cast<int>(coarse.group_indices.size());
    coarse.is_replicated = true;
    return first;
}

/// 2 for each axis to halve, and otherwise 1. Line relaxation smooths one strongly coupled axis but not two.
/// So with two, as across a duct, the weak axis is not coarsened until their spacings approach its spacing.
Ijk coarsening_factors(const GroupBox& box) {
    Ijk factor{};
    for (int a = 0; a < 3; ++a) {
        const auto is_finer = [&](int b) { return box.size[b] > 1 && box.spacing[b] < 0.6 * box.spacing[a]; };
        factor[a] = box.size[a] > 1 && !(is_finer((a + 1) % 3) && is_finer((a + 2) % 3)) ? 2 : 1;
    }
    return factor;
}

std::size_t group_at(const Graph& graph, Index group_index) {
    const auto is_before = [group_index](const GroupBox& box) { return box.end() <= group_index; };
    return std::partition_point(graph.groups.begin(), graph.groups.end(), is_before) - graph.groups.begin();
}

/// Sets the coarse groups, and this rank's coarse rows in the order of their group indices. Returns the
/// parents.
std::vector<int> merge_cells(const Graph& fine, std::span<const Ijk> factors, Graph& coarse) {
    for (std::size_t g = 0; g < factors.size(); ++g) {
        GroupBox box{.first_index = g > 0 ? coarse.groups.back().end() : 0};
        for (int a = 0; a < 3; ++a) {
            box.size[a] = (fine.groups[g].size[a] + factors[g][a] - 1) / factors[g][a];
            box.spacing[a] = factors[g][a] * fine.groups[g].spacing[a];
        }
        coarse.groups.push_back(box);
    }

    std::vector<Index> merged;
    merged.reserve(fine.rows);
    for (const Index group_index : fine.group_indices) {
        const std::size_t g = group_at(fine, group_index);
        Index rest = group_index - fine.groups[g].first_index;
        Ijk at{};
        for (int a = 0; a < 3; rest /= fine.groups[g].size[a++])
            at[a] = static_cast<int>(rest % fine.groups[g].size[a]) / factors[g][a];
        merged.push_back(coarse.groups[g].index_of(at));
    }
    if (fine.is_replicated) {
        std::vector<int> rows(coarse.groups.back().end());
        for (const Index group_index : merged) rows[group_index] = 1;
        for (Index group_index = 0; group_index < std::ssize(rows); ++group_index) {
            if (rows[group_index] > 0) coarse.group_indices.push_back(group_index);
            rows[group_index] = static_cast<int>(coarse.group_indices.size()) - 1;
        }
        for (Index& group_index : merged) group_index = rows[group_index];
        return {merged.begin(), merged.end()};
    }
    coarse.group_indices = merged;
    std::sort(coarse.group_indices.begin(), coarse.group_indices.end());
    coarse.group_indices.erase(std::unique(coarse.group_indices.begin(), coarse.group_indices.end()),
                               coarse.group_indices.end());
    std::vector<int> parent;
    parent.reserve(fine.rows + fine.ghosts);
    for (const Index group_index : merged) {
        parent.push_back(static_cast<int>(
            std::lower_bound(coarse.group_indices.begin(), coarse.group_indices.end(), group_index) -
            coarse.group_indices.begin()));
    }
    return parent;
}

/// The neighbours of `count` coarse rows from `first` on. Where aggregates do not line up across a link, one
/// adjacent coarse cell stands for all those on that side.
std::vector<int> coarse_neighbours(const Graph& fine, const std::vector<int>& parent, int first, int count) {
    std::vector<int> neighbour(Index{count} * fine.sides);
    for (Index slot = 0; slot < std::ssize(neighbour); ++slot)
        neighbour[slot] = first + static_cast<int>(slot / fine.sides);
    for (int row = 0; row < fine.rows; ++row) {
        for (int side = 0; side < fine.sides; ++side) {
            const int other = parent[fine.across(
                row, fine.side_maps.empty() ? side : mapped_side(fine.side_maps[row], side))];
            if (other != parent[row]) neighbour[(parent[row] - first) * Index{fine.sides} + side] = other;
        }
    }
    return neighbour;
}

bool is_tiny(const std::vector<GroupBox>& groups) {
    return std::all_of(groups.begin(), groups.end(), [](const GroupBox& box) {
        return *std::max_element(box.size.begin(), box.size.end()) <= 2;
    });
}

}  // namespace

Coarsening aggregate(const Communicator& world, const Graph& fine) {
    Coarsening result{.coarse = {.sides = fine.sides, .is_replicated = fine.is_replicated}};
    Graph& coarse = result.coarse;
    std::vector<int>& parent = result.parent;
    std::vector<Ijk> factors(fine.groups.size());
    std::transform(fine.groups.begin(), fine.groups.end(), factors.begin(), coarsening_factors);
    parent = merge_cells(fine, factors, coarse);
    parent.resize(fine.rows + fine.ghosts);
    const int own_rows = coarse.rows = static_cast<int>(coarse.group_indices.size());

    constexpr int few = 1024;
    if (!fine.is_replicated &&
        (is_tiny(coarse.groups) || world.sum(own_rows) <= std::max(few, 8 * world.size()))) {
        const int first = gather_rows(world, fine, coarse, parent);
        coarse.neighbour = world.gather_all(coarse_neighbours(fine, parent, first, own_rows));
    } else {
        coarsen_routes(world, fine, coarse, parent);
        coarse.neighbour = coarse_neighbours(fine, parent, 0, own_rows);
    }

    for (const Index group_index : coarse.group_indices) {
        const Ijk& by = factors[group_at(coarse, group_index)];
        result.halved.push_back((by[0] - 1) | (by[1] - 1) << 1 | (by[2] - 1) << 2);
    }
    result.starts.assign(coarse.rows + 1, 0);
    for (int row = 0; row < fine.rows; ++row) ++result.starts[parent[row]];
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    result.children.resize(fine.rows);
    for (int row = fine.rows - 1; row >= 0; --row) result.children[--result.starts[parent[row]]] = row;
    return result;
}

bool is_coarsest(const Graph& graph) {
    return graph.is_replicated && graph.rows <= graph.groups.back().end() && is_tiny(graph.groups);
}

}  // namespace vane
