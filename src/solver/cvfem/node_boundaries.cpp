#include "solver/cvfem/node_boundaries.hpp"

#include <algorithm>

#include "case/input/boundary_options.hpp"
#include "kernels/cvfem/passage.hpp"
#include "solver/flow/prescribe.hpp"
#include "solver/turbulence/streams.hpp"

namespace vane::cvfem {
namespace {

/// A boundary face, as the edge of an element. Each pair of values is for its two ends in turn.
struct BoundaryEdge {
    std::int64_t cell;
    int edge;
    std::array<std::int64_t, 2> names;
    Vec2 area;
    std::array<Rim, 2> halves;
    double wall_concentration;
};

/// Those of all ranks, in an order that does not depend on them.
std::vector<BoundaryEdge> gather_edges(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                       const VertexStars& stars) {
    std::vector<BoundaryEdge> edges;
    for (std::size_t f = 0; f < domain.boundary_faces().size(); ++f) {
        const BoundaryFace& face = domain.boundary_faces()[f];
        const BoundaryPlace& place = domain.boundary_places()[f];
        const CellCorner start{place.block, place.cell, edge_on_side(face.side)};
        edges.push_back({stars.cell_number(start),
                         start.corner,
                         {stars.name(start), stars.name(start.next(1))},
                         face.area * resize<2>(face.normal),
                         {},
                         NAN});
        edges.back().halves[0] = {.corner = start.corner, .turn = -1, .type = face.type};
        edges.back().halves[1] = {.corner = start.next(1).corner, .turn = 1, .type = face.type};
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
                Rim& rim = edges[f].halves[edges[f].edge < 2 ? high : 1 - high];
                rim.given = given[f];
                rim.inflow = {given[f].t, turbulence[0][f], turbulence[1][f], carried[n]};
                if (rim.type == BoundaryType::wall) edges[f].wall_concentration = concentration.value_or(NAN);
            }
        }
    }
    edges = domain.world().gather_all(edges);
    std::ranges::sort(edges, {}, [](const BoundaryEdge& e) { return std::pair{e.cell, e.edge}; });
    return edges;
}

/// What the edges that meet at a node ask of it. A wall rules over an inlet, and both over a slip wall.
class Demands {
public:
    void add(const BoundaryEdge& edge, int end, const Fluid& fluid) {
        const Rim& rim = edge.halves[end];
        const double length = norm(edge.area) / 2;
        const auto velocity_on = [&](const Rim& half) { return rim_state(fluid, half, edge.area, 0, {}).u; };
        if (rim.type == BoundaryType::wall) {
            walls_.push_back(velocity_on(rim));
            if (rim.given.isothermal) temperature_ += length * Vec<2>{rim.given.t, 1};
            if (!std::isnan(edge.wall_concentration))
                concentration_ += length * Vec<2>{edge.wall_concentration, 1};
        } else if (meters_flow(rim.type)) {
            const Vec2 u = 1.5 * velocity_on(rim) - 0.5 * velocity_on(edge.halves[1 - end]);
            inflow_ += Vec3{u[0], u[1], 1};
        } else if (is_closed(rim.type)) {
            slips_.push_back(edge.area);
        }
    }

    void apply(Node& node) const {
        node.is_on_wall = !walls_.empty();
        node.isothermal_length = temperature_[1];
        node.is_held = node.is_on_wall || inflow_[2] > 0 || !slips_.empty();
        if (!node.is_held) return;
        node.free = {};
        if (node.is_on_wall) {
            // Where a moving wall meets one at rest, nothing may leak through the second.
            const auto is_still = [](const Vec2& u) { return u == Vec2{}; };
            if (std::ranges::none_of(walls_, is_still)) node.held = 0.5 * (walls_.front() + walls_.back());
        } else if (inflow_[2] > 0) {
            node.held = (1 / inflow_[2]) * resize<2>(inflow_);
        } else if (const Vec2& a = slips_.front(), &b = slips_.back(); dot(a, b) > 0.5 * norm(a) * norm(b)) {
            node.free = across(a + b);  // at a sharper corner the flow rests
        }
    }

    double temperature() const { return temperature_[1] > 0 ? temperature_[0] / temperature_[1] : NAN; }
    double concentration() const {
        return concentration_[1] > 0 ? concentration_[0] / concentration_[1] : NAN;
    }

private:
    std::vector<Vec2> walls_;
    std::vector<Vec2> slips_;
    // Sums, each followed by that of its weights.
    Vec3 inflow_{};
    Vec<2> temperature_{};
    Vec<2> concentration_{};
};

/// The law holds on each edge that leaves a wall. Its height is measured from the element's wall, if it has
/// one.
void measure_wall_heights(const NodeBoundaries& bounds, Index e, Element& element) {
    const auto is_wall = [&](int edge) {
        const int first = bounds.first_rims[4 * e + (edge & 3)];
        return first >= 0 && bounds.rims[first].type == BoundaryType::wall;
    };
    for (int edge = 0; edge < 4; ++edge) {
        element.is_on_wall |= is_wall(edge);
        const Element seen = element.seen_from(edge);
        const bool starts = bounds.nodes[seen.node[0]].is_on_wall;
        if (starts == bounds.nodes[seen.node[1]].is_on_wall) continue;
        const Vec2 along = seen.x[1] - seen.x[0];
        const Vec2 wall = starts ? seen.x[3] - seen.x[0] : seen.x[2] - seen.x[1];
        const double height =
            is_wall(edge + (starts ? 3 : 1)) ? std::abs(cross(along, wall)) / norm(wall) : norm(along);
        element.height[edge] = starts ? height : -height;
    }
}

}  // namespace

NodeBoundaries bound_nodes(const Domain& domain, const Mesh& mesh, const Problem& problem,
                           const VertexStars& stars, Numbering& numbering) {
    const std::size_t count = numbering.node_named.size();
    NodeBoundaries bounds{std::vector(count, Node{.free = identity<2>()}),
                          {},
                          std::vector(4 * numbering.elements.size(), -1),
                          std::vector<double>(count, NAN),
                          std::vector<double>(count, NAN)};
    for (const Element& element : numbering.elements) {
        for (int n = 0; n < 4; ++n)
            bounds.nodes[element.node[n]].volume += 0.25 * Metric(element.seen_from(n), 0.25, 0.25).jacobian;
    }

    const Fluid fluid = make_fluid(problem.fluid, problem.reference);
    std::map<int, Demands> demands;
    for (const BoundaryEdge& edge : gather_edges(domain, mesh, problem, stars)) {
        for (int end = 0; end < 2; ++end) {
            if (const auto node = numbering.node_named.find(edge.names[end]);
                node != numbering.node_named.end())
                demands[node->second].add(edge, end, fluid);
        }
        const auto element = numbering.element_of_cell.find(edge.cell);
        if (element == numbering.element_of_cell.end()) continue;
        bounds.first_rims[4 * element->second + edge.edge] = static_cast<int>(bounds.rims.size());
        for (const Rim& rim : edge.halves) bounds.rims.emplace_back(rim).element = element->second;
    }
    for (const auto& [node, demand] : demands) {
        demand.apply(bounds.nodes[node]);
        bounds.temperature[node] = demand.temperature();
        bounds.concentration[node] = demand.concentration();
    }
    for (Index e = 0; e < std::ssize(numbering.elements) && problem.turbulence.model != "laminar"; ++e)
        measure_wall_heights(bounds, e, numbering.elements[e]);
    return bounds;
}

}  // namespace vane::cvfem
