#include "solver/containing_cells.hpp"

#include "grid/locate.hpp"
#include "solver/point_tree.hpp"

namespace vane {

CellNumbers::CellNumbers(const Grid& grid) : firsts_{0} {
    for (const Block& block : grid.blocks)
        firsts_.push_back(firsts_.back() + boxes_.emplace_back(block.box()).cells());
}

std::vector<ContainingCell> find_containing_cells(const Domain& domain, std::span<const Vec3> points) {
    // Depth is 0 at a cell's centre and -1 on its faces. The margin covers the gaps that warped faces leave
    // between the cells' face planes.
    constexpr double least_depth = -1.25;
    const int dimension = domain.dimension();
    std::vector<ContainingCell> containing(points.size());
    std::vector<double> depth(points.size(), least_depth);
    std::vector<double> number(points.size(), -1);
    if (points.empty()) return containing;
    domain.world().agree([&] {
        const PointTree tree(points, dimension);
        const CellNumbers numbers(domain.grid());
        for (const PlacedPart& part : domain.layout().parts()) {
            const Vertices x = domain.grid().vertices(part.block, part.box);
            for_each_cell(part.box, [&](const Ijk& at) {
                tree.for_each_in(cell_bounds(x, dimension, at, 1e-3), [&](Index n) {
                    const CellPlace place = place_in(x, dimension, at, points[n]);
                    const std::pair rating{-place.reach(), static_cast<double>(numbers.of(part.block, at))};
                    if (rating <= std::pair{depth[n], number[n]}) return;
                    std::tie(depth[n], number[n]) = rating;
                    containing[n] = {.cell = part.cell(at), .high = place.high};
                });
            });
        }
    });

    // The cell of greatest depth wins, and among equals the highest-numbered.
    std::vector<double> best = depth;
    domain.world().max(best);
    for (std::size_t n = 0; n < best.size(); ++n) best[n] = number[n] = depth[n] == best[n] ? number[n] : -1;
    domain.world().max(best);
    for (std::size_t n = 0; n < best.size(); ++n) {
        containing[n].found = best[n] >= 0;
        containing[n].is_here = containing[n].found && best[n] == number[n];
    }
    return containing;
}

}  // namespace vane
