#include "solver/linear/hierarchy.hpp"

#include "solver/linear/aggregation.hpp"

namespace vane {
namespace {

LinearLevel upload_level(const Communicator& world, const Graph& graph) {
    return {.rows = graph.rows,
            .ghosts = graph.ghosts,
            .neighbour = Table<int>(graph.neighbour, graph.sides),
            .halos = {Halo<float>(world, graph.routes), Halo<double>(world, graph.routes)},
            .lines = BundledLines(graph)};
}

}  // namespace

Hierarchy::Hierarchy(const Domain& domain) : Hierarchy(domain.world(), cell_graph(domain)) {
    for (const Link& link : domain.links().touching)
        has_own_neighbours |=
            link.part == link.source && domain.parts()[link.part].box.size(link.side.axis) == 1;
}

Hierarchy::Hierarchy(const Communicator& ranks, Graph graph) : world(ranks) {
    levels.push_back(upload_level(world, graph));
    while (!is_coarsest(graph)) {
        Coarsening coarsening = aggregate(world, graph);
        levels.back().parent = Buffer<int>(coarsening.parent);
        levels.back().children = Buffer<int>(coarsening.children);
        levels.back().child_starts = Buffer<int>(coarsening.starts);
        levels.back().halved = Buffer<unsigned char>(coarsening.halved);
        levels.back().side_maps = Buffer<unsigned>(graph.side_maps);
        levels.back().gathers = coarsening.coarse.is_replicated && !graph.is_replicated;
        graph = std::move(coarsening.coarse);
        levels.push_back(upload_level(world, graph));
    }
}

}  // namespace vane
