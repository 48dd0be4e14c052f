#include "kernels/cvfem/cells.hpp"

#include "kernels/exec/launch.hpp"

namespace vane::cvfem {
namespace {

using NodeState = Vec<unknown_count>;

/// The state at the midpoint of the edge from corner 0 to 1. On an edge that leaves a wall, the wall-parallel
/// velocity, the temperature and the concentration follow the wall law; `lift` scales their departure from
/// linear interpolation.
VANE_FUNCTION NodeState edge_middle(const NodeFlow& flow, const Element& element, double lift = 1) {
    const NodeState from = flow.state.load<unknown_count>(element.node[0]);
    const NodeState rise = flow.state.load<unknown_count>(element.node[1]) - from;
    NodeState middle = from + 0.5 * rise;
    if (element.height[0] == 0) return middle;
    const double more = lift * (edge_basis(flow.edge_plus(element, 0), 0.5).value - 0.5);
    const Vec2 along = times(across(element.x[1] - element.x[0]), Vec2{rise[velocity], rise[velocity + 1]});
    return middle + more * NodeState{0, along[0], along[1], rise[temperature], 0, 0, rise[concentration]};
}

}  // namespace

void sample_cells(const NodeFlow& flow, const Geometry<2>& grid, const CellFields& fields) {
    for_each("sample cells", grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Element& element = flow.mesh.elements[cell.row];
        NodeState state{};
        double mu_t = 0;
        double plus = 0;
        for (int n = 0; n < 4; ++n) {
            state += 0.25 * edge_middle(flow, element.seen_from(n),
                                        2);  // the centre takes half of each edge's departure
            mu_t += 0.25 * flow.eddy[element.node[n]];
            plus += 0.5 * std::abs(flow.edge_plus(element, n));
        }
        if (element.is_on_wall) mu_t = flow.viscosity() * reichardt_viscosity(plus / 2);
        const Shapes shapes = Metric(element, 0.5, 0.5).bilinear();
        fields.state.store(cell.index, state);
        fields.eddy(0, cell.index) = mu_t;
        fields.gradient.store_rows(
            cell.index, gradient_of(vectors_at_corners(flow.state, velocity, element.node), shapes));
        fields.gradient.store(
            cell.index, weighted(at_corners(flow.state, temperature, element.node), shapes.gradient), 4);
    });
    for_each("sample boundary faces", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = grid.boundary[f];
        const int edge = edge_on_side(face.side);
        const Element element = flow.mesh.elements[face.cell.row].seen_from(edge);
        NodeState state = edge_middle(flow, element);
        double mu_t = 0.5 * (flow.eddy[element.node[0]] + flow.eddy[element.node[1]]);
        if (face.type == BoundaryType::wall) {
            const Vec3 u = along_face(
                flow.mesh.subfaces[flow.mesh.first_subface(face.cell.row, edge)].given.u, face.normal);
            for (int a = 0; a < 2; ++a) state[velocity + a] = u[a];
            mu_t = 0;
        }
        fields.state.store(face.ghost(), state);
        fields.eddy(0, face.ghost()) = mu_t;
    });
}

// The laminar wall stress is the stress at the element's centre, corrected for the pressure gradient and the
// body force between the centre and the wall.
void sample_surface(const NodeFlow& flow, const Geometry<2>& grid, View<const double> wall_flux,
                    View<SurfaceValues> values) {
    for_each("sample surface at nodes", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = grid.boundary[f];
        const ElementMesh& mesh = flow.mesh;
        const int edge = edge_on_side(face.side);
        const Element element = mesh.elements[face.cell.row].seen_from(edge);
        const int first = mesh.first_subface(face.cell.row, edge);
        const Index subface = mesh.inner_faces() + first;
        const NodeState state = edge_middle(flow, element);
        SurfaceValues surface{
            state[pressure],
            flow.fluid.temperature(state[temperature]),
            flow.density(),
            flow.viscosity(),
            (flow.integration_points[subface].mass_flow + flow.integration_points[subface + 1].mass_flow) /
                (face.area + tiny),
            0,
            {}};
        if (face.type == BoundaryType::wall) {
            const Prescribed& wall = mesh.subfaces[first].given;
            const Vec2 normal = resize<2>(face.normal);
            Vec2 stress{};
            for (int n = 0; n < 2 && element.is_on_wall; ++n) {
                const Element seen = mesh.around(subface + n);
                stress += (0.5 * flow.wall_drag(seen)) *
                          (flow.state.load<2>(seen.node[1], velocity) - resize<2>(wall.u));
            }
            if (!element.is_on_wall) {
                const Shapes shapes = Metric(element, 0.5, 0.5).bilinear();
                const Mat<2> gradient =
                    gradient_of(vectors_at_corners(flow.state, velocity, element.node), shapes);
                const Vec2 push = flow.force.load<2>(element.node[0]) -
                                  weighted(at_corners(flow.state, pressure, element.node), shapes.gradient);
                stress = face.gap * push - flow.viscosity() * times(gradient, normal);
            }
            surface.friction = resize<3>(along_face(stress, normal));
            surface.heat_flux =
                wall.isothermal
                    ? 0.5 * flow.fluid.cp * (wall_flux[element.node[0]] + wall_flux[element.node[1]])
                    : wall.flux;
        }
        values[f] = surface;
    });
}

void find_wall_heights(const NodeFlow& flow, const Geometry<2>& grid, View<double> plus) {
    for_each("wall heights", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = grid.boundary[f];
        const Element element = flow.mesh.elements[face.cell.row].seen_from(edge_on_side(face.side));
        const Vec<2> both{flow.edge_plus(element, 1), -flow.edge_plus(element, 3)};
        plus[f] = (both[0] + both[1]) / (both[0] * both[1] > 0 ? 2 : 1);
    });
}

double largest_courant_rate(const NodeFlow& flow) {
    return reduce<1>(
        "fastest crossing", Indices{flow.mesh.own_elements}, Max{}, [=] VANE_KERNEL(Index element) {
            double through = 0;
            for (int n = 0; n < 4; ++n)
                through += std::abs(flow.integration_points[4 * element + n].mass_flow);
            return Vec<1>{through /
                          (flow.density() * Metric(flow.mesh.elements[element], 0.5, 0.5).det_jacobian)};
        })[0];
}

void cells_to_elements(const Geometry<2>& grid, In cells, Out elements) {
    for_each("cells to elements", grid.cells, [=] VANE_KERNEL(Cell cell) {
        for (int c = 0; c < cells.components(); ++c) elements(c, cell.row) = cells(c, cell.index);
    });
}

void elements_to_nodes(const ElementMesh& mesh, In elements, Out nodes) {
    for_each("elements to nodes", Tasks{mesh.own_nodes, 4}, [=] VANE_KERNEL(Index node) {
        NodeState sum{};
        double weights = 0;
        for (int i = mesh.starts[node]; i < mesh.starts[node + 1]; ++i) {
            const int element = mesh.incidences[i].element;
            const double weight = 1 / Metric(mesh.elements[element], 0.5, 0.5).det_jacobian;
            sum += weight * elements.load<unknown_count>(element);
            weights += weight;
        }
        nodes.store(node, (1 / weights) * sum);
    });
}

void nodes_to_corners(const ElementMesh& mesh, const Geometry<2>& grid, In nodes, Out corners) {
    for_each("nodes to corners", grid.cells, [=] VANE_KERNEL(Cell cell) {
        for (int c = 0; c < nodes.components(); ++c)
            corners.store(cell.index, at_corners(nodes, c, mesh.elements[cell.row].node), 4 * c);
    });
}

void corners_to_nodes(const ElementMesh& mesh, In corners, Out nodes) {
    for_each("corners to nodes", Tasks{mesh.own_nodes}, [=] VANE_KERNEL(Index node) {
        const Incidence& home = mesh.incidences[mesh.starts[node]];
        for (int c = 0; c < nodes.components(); ++c)
            nodes(c, node) = corners(4 * c + home.corner, home.element);
    });
}

}  // namespace vane::cvfem
