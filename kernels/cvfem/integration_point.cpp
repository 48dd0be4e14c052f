#include "kernels/cvfem/integration_point.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/math/tensor.hpp"

namespace vane::cvfem {
namespace {

/// Traces the streamline upstream from `point` to the edge where it enters the element.
VANE_FUNCTION void trace_upstream(const Element& element, const Vec2& point, const Vec2& u,
                                  const Vec<2>& plus, double density, IntegrationPoint& ip) {
    double fastest = 0;
    double share = 0;
    int entry = -1;
    VANE_UNROLL
    for (int edge = 0; edge < 4; ++edge) {
        const Vec2 along = element.x[(edge + 1) & 3] - element.x[edge];
        const Vec2 offset = point - element.x[edge];
        const double closing = cross(along, u);
        const double rate = closing / cross(along, offset);
        if (!(rate > fastest)) continue;
        fastest = rate;
        share = within(cross(offset, u) / closing, 0, 1);
        entry = edge;
    }
    ip.upstream_rate = density * fastest;
    share = edge_basis(entry == 1 ? plus[1] : (entry == 3 ? -plus[0] : 0), share).value;
    for (int n = 0; n < 4; ++n)
        ip.upstream[n] = n == entry ? 1 - share : (n == ((entry + 1) & 3) ? share : 0);
}

/// Reichardt's eddy viscosity does not integrate to Reichardt's velocity law. The gradient on a wall-parallel
/// face spans the whole element height, so that face takes the viscosity that gives the wall law's stress.
VANE_FUNCTION void set_wall_layer_viscosity(const NodeFlow& flow, const Element& element, const Vec<2>& plus,
                                            IntegrationPoint& ip) {
    const double upright = 0.5 * (plus[0] + plus[1]);
    const double along = std::abs(flow.edge_plus(element, 0));
    if (along > 0) {
        ip.wall_plus = along;
        ip.wall_viscosity = flow.viscosity() * at_least(along / reichardt_law(along).value - 1, 0);
    } else {
        ip.wall_viscosity =
            flow.viscosity() * reichardt_viscosity(upright > 0 ? 0.25 * upright : -0.75 * upright);
    }
}

/// Rhie-Chow interpolation: the advecting velocity is u - mobility (grad p - interpolated nodal grad p). The
/// correction couples neighbouring pressures, and is of third order in a smooth field.
VANE_FUNCTION IntegrationPoint integration_point_at(const NodeFlow& flow, Index face) {
    const Element element = flow.mesh.around(face);
    const bool is_boundary = face >= flow.mesh.inner_faces();
    const Metric metric(element, is_boundary ? 0 : 0.5, 0.25);
    const Shapes bilinear = metric.bilinear();
    IntegrationPoint ip{.node = element.node,
                        .shapes = bilinear,
                        .area = (is_boundary ? -1.0 : 1.0) * metric.face_area(),
                        .inverse_length_squared = 2 * dot(metric.grad_s, metric.grad_s) +
                                                  8.0 / 3 * dot(metric.grad_t, metric.grad_t),
                        .wall_viscosity = -1};
    Vec<2> plus{};
    if (element.touches_wall()) {
        plus = {-flow.edge_plus(element, 3), flow.edge_plus(element, 1)};
        ip.shapes = metric.shapes(edge_basis(plus[0], 0.25), edge_basis(plus[1], 0.25));
        if (element.is_on_wall) set_wall_layer_viscosity(flow, element, plus, ip);
    }

    const Vec2 u = weighted(ip.shapes.value, vectors_at_corners(flow.state, velocity, element.node));
    const Vec<4> p = at_corners(flow.state, pressure, element.node);
    if (is_boundary) {
        const BoundarySubface& subface = flow.mesh.subfaces[face - flow.mesh.inner_faces()];
        if (is_impermeable(subface.type)) return ip;
        const Vec2 through = subface_state(flow.fluid, subface, ip.area, dot(bilinear.value, p), u).u;
        ip.mass_flow = flow.density() * dot(through, ip.area);
        return ip;
    }
    ip.advection_rate = flow.density() * norm(Vec2{dot(u, metric.grad_s), dot(u, metric.grad_t)});
    ip.mobility = 1 / (ip.advection_rate + (flow.viscosity() + flow.eddy_at(ip)) * ip.inverse_length_squared +
                       flow.density() * flow.time_rate);

    const Vec2 gradient_difference =
        weighted(p, bilinear.gradient) -
        weighted(bilinear.value, vectors_at_corners(flow.recovered, 0, element.node));
    const Vec2 advecting = u - ip.mobility * gradient_difference;
    ip.mass_flow = flow.density() * dot(advecting, ip.area);
    trace_upstream(element, weighted(bilinear.value, element.x), advecting, plus, flow.density(), ip);
    return ip;
}

/// Schneider and Raw's positive skew-upwind scheme. The outflow through one face of a sub-control volume
/// carries the value that enters through its other face, up to that face's mass flow, and the node's value
/// for the rest. This recursion may close round the element.
VANE_FUNCTION Vec<4> skew_weights(const Vec<4>& flows) {
    const int orientation = flows[0] > 0 ? -1 : 1;
    Vec<4> weight{};
    double left = 1;
    for (int n = 0; n < 4; ++n) {
        const int face = (orientation * n) & 3;
        const double passed_on =
            within(-orientation * flows[(face + orientation) & 3] / (std::abs(flows[face]) + tiny), 0, 0.999);
        weight[orientation < 0 ? face : (face + 1) & 3] = left * (1 - passed_on);
        left *= passed_on;
    }
    return (1 / (1 - left)) * weight;
}

}  // namespace

void recover_gradients(const NodeFlow& flow, Out recovered) {
    for_each("recover gradients", Tasks{flow.mesh.own_nodes, 4}, [=] VANE_KERNEL(Index node) {
        Vec<3> sum{};
        for (int n = flow.mesh.starts[node]; n < flow.mesh.starts[node + 1]; ++n) {
            const Incidence& incidence = flow.mesh.incidences[n];
            const Element element = flow.mesh.elements[incidence.element].seen_from(incidence.corner);
            const Metric metric(element, 0.25, 0.25);
            const Shapes shapes = metric.bilinear();
            const Vec2 slope = weighted(at_corners(flow.state, pressure, element.node), shapes.gradient);
            const Mat<2> doubled =
                plus_transpose(gradient_of(vectors_at_corners(flow.state, velocity, element.node), shapes));
            sum +=
                (0.25 * metric.det_jacobian) * Vec<3>{slope[0], slope[1], 0.5 * contract(doubled, doubled)};
        }
        recovered.store(node, (1 / flow.mesh.nodes[node].volume) * sum);
    });
}

void find_integration_points(const NodeFlow& flow, View<IntegrationPoint> integration_points) {
    for_each("find passages", Tasks{flow.mesh.faces(), 2},
             [=] VANE_KERNEL(Index face) { integration_points[face] = integration_point_at(flow, face); });
    if (!flow.skew_upwind) return;
    for_each("skew upwind", Tasks{flow.mesh.elements.size(), 4}, [=] VANE_KERNEL(Index element) {
        for (int first = 0; first < 4; ++first) {
            Vec<4> flows;
            for (int n = 0; n < 4; ++n)
                flows[n] = integration_points[4 * element + ((first + n) & 3)].mass_flow;
            integration_points[4 * element + first].upstream = skew_weights(flows);
        }
    });
}

}  // namespace vane::cvfem
