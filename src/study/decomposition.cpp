#include "study/decomposition.hpp"

#include <climits>
#include <numeric>
#include <set>

#include "parallel/links.hpp"

namespace vane {
namespace {

RankStatistics rank_statistics(const std::vector<double>& values) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return {*least, std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size()),
            *most};
}

/// Assigns every part to rank 0, so that find_links returns every link.
std::vector<Link> links_of_all_ranks(const Grid& grid, std::span<const Part> parts) {
    std::vector<Part> together(parts.begin(), parts.end());
    for (Part& part : together) part.rank = 0;
    return find_links(grid, together, 0).touching;
}

}  // namespace

Decomposition measure_decomposition(const Grid& grid, std::span<const Part> parts, int ranks,
                                    int ghost_layers) {
    std::vector<double> cells(ranks);
    int thinnest = INT_MAX;
    for (const Part& part : parts) {
        cells[part.rank] += static_cast<double>(part.box.cells());
        for (int a = 0; a < grid.dimension; ++a) thinnest = std::min(thinnest, part.box.size(a));
    }

    std::vector<double> halo_cells(ranks);
    std::vector<double> neighbours(ranks);
    std::set<std::pair<int, int>> neighbour_pairs;
    for (const Link& link : links_of_all_ranks(grid, parts)) {
        const int owner = parts[link.part].rank;
        const int sender = parts[link.source].rank;
        if (owner == sender) continue;
        halo_cells[owner] += static_cast<double>(ghost_layers * link.cells.cells());
        if (neighbour_pairs.emplace(owner, sender).second) ++neighbours[owner];
    }
    return {rank_statistics(cells), rank_statistics(halo_cells), rank_statistics(neighbours), thinnest};
}

}  // namespace vane
