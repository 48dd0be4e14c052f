#include "kernels/cvfem/flow_update.hpp"

#include "kernels/cvfem/flow_blocks.hpp"
#include "kernels/exec/launch.hpp"

namespace vane::cvfem {

double largest_change(Index nodes, View<const float> change) {
    return reduce<1>("largest change", Indices{nodes}, Max{}, [=] VANE_KERNEL(Index node) {
        return Vec<1>{norm(Vec2{change[3 * node + 1], change[3 * node + 2]})};
    })[0];
}

void update_flow(const NodeFlow& flow, View<const float> change, double share, Out state) {
    const Vec<3> scales = share * flow_scales(flow.fluid);
    for_each("update flow", Indices{flow.mesh.own_nodes}, [=] VANE_KERNEL(Index node) {
        for (int c = 0; c < 3; ++c) state(c, node) += scales[c] * change[3 * node + c];
    });
    constrain_velocity(flow.mesh, state);
}

void constrain_velocity(const ElementMesh& mesh, Out state) {
    for_each("hold velocity", Tasks{mesh.own_nodes}, [=] VANE_KERNEL(Index n) {
        const Node& node = mesh.nodes[n];
        if (node.is_constrained)
            state.store(n, times(node.free, state.load<2>(n, velocity)) + node.fixed_velocity, velocity);
    });
}

Vec<2> integrate(const NodeFlow& flow, int component) {
    return reduce<2>("integrate at nodes", Indices{flow.mesh.own_nodes}, Sum{}, [=] VANE_KERNEL(Index node) {
        return flow.mesh.nodes[node].volume * Vec<2>{1, flow.state(component, node)};
    });
}

void shift(View<double> values, double offset) {
    for_each("shift values", Indices{values.size()}, [=] VANE_KERNEL(Index n) { values[n] += offset; });
}

}  // namespace vane::cvfem
