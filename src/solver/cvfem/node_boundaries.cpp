#include "solver/cvfem/node_boundaries.hpp"

#include <algorithm>

#include "kernels/cvfem/integration_point.hpp"
#include "solver/flow/prescribe.hpp"
#include "solver/turbulence/streams.hpp"

namespace vane::cvfem {
namespace {

/// A boundary face as an element's edge. Each pair holds the values at its two ends.
struct BoundaryEdge {
    std::int64_t cell;
    int edge;
    std::array<std::int64_t, 2> ids;
    Vec2 area;
    std::array<BoundarySubface, 2> halves;
    double wall_concentration;
};

/// The boundary edges of all ranks, in an order that does not depend on the partition.
std::vector<BoundaryEdge> gather_edges(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                       const VertexStars& stars) {
    std::vector<BoundaryEdge> edges;
    for (std::size_t f = 0; f < domain.boundary_faces().size(); ++f) {
        const BoundaryFace& face = domain.boundary_faces()[f];
        const BoundaryLocation& location = domain.boundary_locations()[f];
        const CellCorner start{location.block, location.cell, edge_on_side(face.side)};
        edges.push_back({stars.cell_number(start),
                         start.corner,
                         {stars.id(start), stars.id(start.next(1))},
                         face.area * resize<2>(face.normal),
                         {},
                         NAN});
        edges.back().halves[0] = {.corner = start.corner, .orientation = -1, .type = face.type};
        edges.back().halves[1] = {.corner = start.next(1).corner, .orientation = 1, .type = face.type};
    }

    const Fluid fluid = make_fluid(problem.fluid, problem.reference);
    const Vec3 free_stream = problem.reference.speed * WindAxes(problem.reference, mesh).drag;
    const std::unique_ptr<TurbulenceModel> model = make_model(problem.turbulence);
    const double background = problem.scalar ? problem.scalar->background : 0;
    for (int high = 0; high < 2; ++high) {
        const std::vector<BoundaryInput> inputs = read_boundary_input(domain, mesh, problem, high - 0.5);
        const std::vector<Prescribed> given = prescribe(domain, mesh.plane(), inputs, fluid, free_stream);
        const auto turbulence = model ? inflow_values(domain, *model, problem, inputs)
                                      : std::vector(2, std::vector<double>(edges.size()));
        for (const BoundaryInput& input : inputs) {
            const std::optional<double>& concentration = input.settings().concentration;
            const std::vector<double> carried =
                input.values("concentration", concentration.value_or(background));
            for (std::size_t n = 0; n < carried.size(); ++n) {
                const int f = input.faces()[n];
                BoundarySubface& subface = edges[f].halves[edges[f].edge < 2 ? high : 1 - high];
                subface.given = given[f];
                subface.inflow = {given[f].t, turbulence[0][f], turbulence[1][f], carried[n]};
                if (subface.type == BoundaryType::wall)
                    edges[f].wall_concentration = concentration.value_or(NAN);
            }
        }
    }
    edges = domain.world().gather_all(edges);
    std::ranges::sort(edges, {}, [](const BoundaryEdge& e) { return std::pair{e.cell, e.edge}; });
    return edges;
}

/// The boundary conditions of the edges that meet at a node. A wall takes precedence over an inlet, and both
/// over a slip wall.
class NodeConstraints {
public:
    void add(const BoundaryEdge& edge, int end, const Fluid& fluid) {
        const BoundarySubface& subface = edge.halves[end];
        const double length = norm(edge.area) / 2;
        const auto velocity_on = [&](const BoundarySubface& half) {
            return subface_state(fluid, half, edge.area, 0, {}).u;
        };
        if (subface.type == BoundaryType::wall) {
            walls_.push_back(velocity_on(subface));
            if (subface.given.isothermal) temperature_ += length * Vec<2>{subface.given.t, 1};
            if (!std::isnan(edge.wall_concentration))
                concentration_ += length * Vec<2>{edge.wall_concentration, 1};
        } else if (prescribes_flow_rate(subface.type)) {
            const Vec2 u = 1.5 * velocity_on(subface) - 0.5 * velocity_on(edge.halves[1 - end]);
            inflow_ += Vec3{u[0], u[1], 1};
        } else if (is_impermeable(subface.type)) {
            slips_.push_back(edge.area);
        }
    }

    void apply(Node& node) const {
        node.is_on_wall = !walls_.empty();
        node.isothermal_length = temperature_[1];
        node.is_constrained = node.is_on_wall || inflow_[2] > 0 || !slips_.empty();
        if (!node.is_constrained) return;
        node.free = {};
        if (node.is_on_wall) {
            // Where a moving wall meets a stationary one the velocity is zero, so that nothing leaks.
            const auto is_still = [](const Vec2& u) { return u == Vec2{}; };
            if (std::ranges::none_of(walls_, is_still))
                node.fixed_velocity = 0.5 * (walls_.front() + walls_.back());
        } else if (inflow_[2] > 0) {
            node.fixed_velocity = (1 / inflow_[2]) * resize<2>(inflow_);
        } else if (const Vec2& a = slips_.front(), &b = slips_.back(); dot(a, b) > 0.5 * norm(a) * norm(b)) {
            node.free = across(a + b);  // at a sharper corner the velocity is zero
        }
    }

    double temperature() const { return temperature_[1] > 0 ? temperature_[0] / temperature_[1] : NAN; }
    double concentration() const {
        return concentration_[1] > 0 ? concentration_[0] / concentration_[1] : NAN;
    }

private:
    std::vector<Vec2> walls_;
    std::vector<Vec2> slips_;
    // Weighted sums; the last component is the sum of the weights.
    Vec3 inflow_{};
    Vec<2> temperature_{};
    Vec<2> concentration_{};
};

/// The wall law holds on each edge that leaves a wall. The height is measured normal to the element's wall
/// edge, or along the edge if the element touches the wall only at a corner.
void measure_wall_heights(const NodeBoundaries& boundaries, Index e, Element& element) {
    const auto is_wall = [&](int edge) {
        const int first = boundaries.first_subfaces[4 * e + (edge & 3)];
        return first >= 0 && boundaries.subfaces[first].type == BoundaryType::wall;
    };
    for (int edge = 0; edge < 4; ++edge) {
        element.is_on_wall |= is_wall(edge);
        const Element seen = element.seen_from(edge);
        const bool starts = boundaries.nodes[seen.node[0]].is_on_wall;
        if (starts == boundaries.nodes[seen.node[1]].is_on_wall) continue;
        const Vec2 along = seen.x[1] - seen.x[0];
        const Vec2 wall = starts ? seen.x[3] - seen.x[0] : seen.x[2] - seen.x[1];
        const double height =
            is_wall(edge + (starts ? 3 : 1)) ? std::abs(cross(along, wall)) / norm(wall) : norm(along);
        element.height[edge] = starts ? height : -height;
    }
}

}  // namespace

NodeBoundaries find_node_boundaries(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                    const VertexStars& stars, Numbering& numbering) {
    const std::size_t count = numbering.node_of_id.size();
    NodeBoundaries boundaries{std::vector(count, Node{.free = identity<2>()}),
                              {},
                              std::vector(4 * numbering.elements.size(), -1),
                              std::vector<double>(count, NAN),
                              std::vector<double>(count, NAN)};
    for (const Element& element : numbering.elements) {
        for (int n = 0; n < 4; ++n)
            boundaries.nodes[element.node[n]].volume +=
                0.25 * Metric(element.seen_from(n), 0.25, 0.25).det_jacobian;
    }

    const Fluid fluid = make_fluid(problem.fluid, problem.reference);
    std::map<int, NodeConstraints> constraints;
    for (const BoundaryEdge& edge : gather_edges(domain, mesh, problem, stars)) {
        for (int end = 0; end < 2; ++end) {
            if (const auto node = numbering.node_of_id.find(edge.ids[end]);
                node != numbering.node_of_id.end())
                constraints[node->second].add(edge, end, fluid);
        }
        const auto element = numbering.element_of_cell.find(edge.cell);
        if (element == numbering.element_of_cell.end()) continue;
        boundaries.first_subfaces[4 * element->second + edge.edge] =
            static_cast<int>(boundaries.subfaces.size());
        for (const BoundarySubface& subface : edge.halves)
            boundaries.subfaces.emplace_back(subface).element = element->second;
    }
    for (const auto& [node, constraint] : constraints) {
        constraint.apply(boundaries.nodes[node]);
        boundaries.temperature[node] = constraint.temperature();
        boundaries.concentration[node] = constraint.concentration();
    }
    for (Index e = 0; e < std::ssize(numbering.elements) && problem.turbulence.model != "laminar"; ++e)
        measure_wall_heights(boundaries, e, numbering.elements[e]);
    return boundaries;
}

}  // namespace vane::cvfem
