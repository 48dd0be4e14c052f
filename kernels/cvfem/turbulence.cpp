#include "kernels/cvfem/turbulence.hpp"

#include "kernels/exec/launch.hpp"

namespace vane::cvfem {
namespace {

VANE_FUNCTION Point<2, 2> point_at(const NodeFlow& flow, Index node, double shear) {
    return {.rho = flow.density(),
            .mu = flow.viscosity(),
            .velocity_gradient = {{{0, shear}, {}}},
            .value = flow.state.load<2>(node, kinetic)};
}

/// Means over the wall elements that have this node on their outer edge.
struct WallTop {
    double count = 0;
    double production = 0;  ///< per mass (4.15)
    double epsilon = 0;     ///< 4.22
    double k = 0;           ///< 4.23, with the wall stress found from the speed
};

VANE_FUNCTION WallTop wall_top_at(const NodeFlow& flow, Index node, bool wants_k) {
    const ElementMesh& mesh = flow.mesh;
    WallTop sum;
    for (int i = mesh.starts[node]; i < mesh.starts[node + 1]; ++i) {
        const Incidence& incidence = mesh.incidences[i];
        if (!mesh.elements[incidence.element].is_on_wall) continue;
        for (int n = 0; n < 2; ++n) {  // the two edges that the node is not on
            const int first = mesh.first_subface(incidence.element, incidence.corner + 1 + n);
            if (first < 0 || mesh.subfaces[first].type != BoundaryType::wall) continue;
            const Element element = mesh.around(mesh.inner_faces() + first + n);
            const Vec2 wall = element.x[3] - element.x[0];
            const auto speed_at = [&](int corner) {
                return dot(flow.state.load<2>(element.node[corner], velocity) -
                               resize<2>(mesh.subfaces[first].given.u),
                           wall) /
                       norm(wall);
            };
            const double u_tau = flow.friction_velocity(node);
            const ValueAndSlope law = reichardt_law(flow.edge_plus(element, 0));
            const double rate = square(u_tau) * law.slope / flow.nu();
            sum.count += 1;
            sum.production += rate * square(speed_at(1) / law.value);
            sum.epsilon += rate * square(u_tau);
            if (!wants_k) continue;
            // Use both outer nodes, or k would vanish and oscillate where the flow reattaches.
            const double speed = std::sqrt(0.5 * (square(speed_at(1)) + square(speed_at(2))));
            const double per_plus = flow.nu() / element.height[0];
            sum.k += square(per_plus * reichardt_y_plus(speed / per_plus) / flow.friction_scale);
        }
    }
    const double share = 1 / at_least(sum.count, 1);
    return {sum.count, share * sum.production, share * sum.epsilon, share * sum.k};
}

}  // namespace

void find_eddy_viscosity(const NodeFlow& flow, const KEpsilon& model, View<double> eddy) {
    for_each("eddy viscosity at nodes", Indices{flow.mesh.nodes.size()},
             [=] VANE_KERNEL(Index node) { eddy[node] = model.eddy_viscosity(point_at(flow, node, 0)); });
}

void find_turbulence_terms(const NodeFlow& flow, const KEpsilon& model, int unknown, bool fixes_wall_k,
                           Out terms) {
    for_each("turbulence terms", Tasks{flow.mesh.own_nodes, 2}, [=] VANE_KERNEL(Index node) {
        if (flow.mesh.nodes[node].is_on_wall) return terms.store(node, Vec<3>{0, 0, NAN});
        const bool of_k = unknown == kinetic;
        if (const WallTop top = wall_top_at(flow, node, of_k && fixes_wall_k); top.count > 0) {
            if (!of_k || fixes_wall_k) return terms.store(node, Vec<3>{0, 0, of_k ? top.k : top.epsilon});
            const double sink = 2 * flow.density() * top.epsilon / flow.state(kinetic, node);
            return terms.store(node, Vec<3>{flow.density() * (top.production - top.epsilon), sink, NAN});
        }
        const Point<2, 2> at = point_at(flow, node, std::sqrt(flow.recovered(2, node)));
        const Source<2> source = model.source(at, model.eddy_viscosity(at));
        terms.store(node, of_k ? Vec<3>{source.rate[0], source.sink[0][0], NAN}
                               : Vec<3>{source.rate[1], source.sink[1][1], NAN});
    });
}

}  // namespace vane::cvfem
