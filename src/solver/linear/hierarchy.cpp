#include "solver/linear/hierarchy.hpp"

#include <algorithm>

namespace vane {
namespace {

LinearLevel upload_level(const Communicator& world, const Graph& graph) {
    return {.rows = graph.rows,
            .ghosts = graph.ghosts,
            .neighbour = Table<int>(graph.neighbour, graph.sides),
            .halos = {Halo<float>(world, graph.routes), Halo<double>(world, graph.routes)},
            .lines = BundledLines(graph)};
}

/// One relaxation solves a part exactly once it is a single line, but not the coupling between parts.
bool is_coarse_enough(const Graph& graph) {
    return std::all_of(graph.part_sizes.begin(), graph.part_sizes.end(),
                       [](const Ijk& size) { return *std::max_element(size.begin(), size.end()) <= 2; });
}

}  // namespace

Hierarchy::Hierarchy(const Domain& domain) : world(domain.world()) {
    for (const Link& link : domain.links().touching)
        has_own_neighbours |=
            link.part == link.source && domain.parts()[link.part].box.size(link.side.axis) == 1;
    Graph graph = cell_graph(domain);
    levels.push_back(upload_level(world, graph));
    while (world.any(!is_coarse_enough(graph))) {
        Coarsening coarsening = aggregate(world, graph);
        levels.back().parent = Buffer<int>(coarsening.parent);
        levels.back().children = Buffer<int>(coarsening.children);
        levels.back().child_starts = Buffer<int>(coarsening.starts);
        levels.back().halved = Buffer<unsigned char>(coarsening.halved);
        graph = std::move(coarsening.coarse);
        levels.push_back(upload_level(world, graph));
    }
}

}  // namespace vane
