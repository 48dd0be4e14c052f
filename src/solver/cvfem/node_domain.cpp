#include "solver/cvfem/node_domain.hpp"

#include "base/error.hpp"
#include "kernels/cvfem/cells.hpp"
#include "solver/worst_cell.hpp"

namespace vane::cvfem {
namespace {

/// A corner of 180 degrees is allowed, but at a re-entrant corner the bilinear mapping folds.
void require_convex(const Domain& domain, const Mesh& mesh, const std::vector<Element>& elements) {
    for (const PlacedPart& part : domain.layout().parts()) {
        for_each_cell(part.box, [&](const Ijk& at) {
            const Vec<4, Vec2>& x = elements[part.row(at)].x;
            const double area = cross(x[2] - x[0], x[3] - x[1]);
            for (int n = 0; n < 4; ++n) {
                const Vec2 edge = x[(n + 1) & 3] - x[n];
                if (cross(edge, x[(n + 3) & 3] - x[n]) / area > -0.05 && norm(edge) > 0) continue;
                reject(
                    "{}: {} has a corner that points inwards or an edge of no length, and \"cvfem\" needs "
                    "convex "
                    "quadrilaterals",
                    mesh.user.source, mesh.describe_cell(part.block, at));
            }
        });
    }
}

}  // namespace

NodeDomain::NodeDomain(const Domain& domain, const Mesh& mesh, const Problem& problem) : domain_(domain) {
    const VertexStars stars(domain);
    Numbering numbering = number_nodes(domain, stars);
    world().agree([&] { require_convex(domain, mesh, numbering.elements); });
    NodeBoundaries boundaries = find_node_boundaries(domain, mesh, problem, stars, numbering);
    positions_ = std::move(numbering.positions);
    wall_temperature_ = std::move(boundaries.temperature);
    wall_concentration_ = std::move(boundaries.concentration);
    nodes_ = Buffer<Node>(boundaries.nodes);
    elements_ = Buffer<Element>(numbering.elements);
    subfaces_ = Buffer<BoundarySubface>(boundaries.subfaces);
    first_subfaces_ = Buffer<int>(boundaries.first_subfaces);
    starts_ = Buffer<int>(numbering.starts);
    incidences_ = Buffer<Incidence>(numbering.incidences);
    row_starts_ = Buffer<int>(numbering.row_starts);
    columns_ = Buffer<int>(numbering.columns);
    node_halo_ = Halo<double>(world(), numbering.graph.routes);
    element_halo_ = Halo<double>(world(), numbering.element_routes);
    hierarchy_.emplace(world(), std::move(numbering.graph));
}

ElementMesh NodeDomain::mesh() const {
    return {std::ssize(positions_),
            domain_.layout().rows(),
            nodes_,
            elements_,
            subfaces_,
            first_subfaces_,
            starts_,
            incidences_};
}

Field NodeDomain::on_elements(In cells) {
    Field field(cells.components(), elements_.size());
    cells_to_elements(domain_.geometry<2>(), cells, field);
    element_halo_.exchange({field.view().values(), field.components(), field.view().stride(), 1});
    return field;
}

Divergence NodeDomain::divergence_at(std::span<const double> badness, const std::string& cause) const {
    const std::vector<Element> elements = download(elements_.view());
    std::vector<double> of_cells(domain_.layout().size());
    for (const Run<Cell>& run : domain_.layout().cell_runs()) {
        for (int i = 0; i < run.length; ++i) {
            double& worst = of_cells[run.first.index + i];
            for (const int node : elements[run.first.row + i].node.at) worst = Max{}(worst, badness[node]);
        }
    }
    return divergence_at_worst(domain_, of_cells, cause);
}

}  // namespace vane::cvfem
