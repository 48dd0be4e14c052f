#include "solver/linear/hierarchy.hpp"

#include <algorithm>

#include "solver/linear/lines.hpp"

namespace vane {
namespace {

LinearLevel upload_level(const Communicator& world, const Graph& graph) {
    const ColouredLines traced = trace_lines(graph);
    LinearLevel level{.sides = graph.sides,
                      .rows = graph.rows,
                      .ghosts = graph.ghosts,
                      .neighbour = Buffer<int>(graph.neighbour),
                      .halos = {Halo<float>(world, graph.routes), Halo<double>(world, graph.routes)},
                      .line_cells = Buffer<LineCell>(traced.cells),
                      .line_starts = Buffer<Index>(traced.starts)};
    const auto lines_between = [&](Index first, Index last) {
        return Lines{level.line_cells, level.line_starts.view().slice(first, last - first + 1),
                     (traced.starts[last] - traced.starts[first]) / (last - first)};
    };
    level.lines = lines_between(0, traced.colour_starts.back());
    for (std::size_t c = 0; c + 1 < traced.colour_starts.size(); ++c) {
        level.colours.push_back(lines_between(traced.colour_starts[c], traced.colour_starts[c + 1]));
    }
    return level;
}

/// One relaxation solves a part exactly once it is a single line, but not the coupling between parts.
bool is_coarse_enough(const Graph& graph) {
    return std::all_of(graph.part_sizes.begin(), graph.part_sizes.end(),
                       [](const Ijk& size) { return *std::max_element(size.begin(), size.end()) <= 2; });
}

}  // namespace

Hierarchy build_hierarchy(const Domain& domain) {
    const Communicator& world = domain.world();
    Hierarchy levels;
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
    return levels;
}

}  // namespace vane
