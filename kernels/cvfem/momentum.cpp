#include "kernels/cvfem/momentum.hpp"

#include "kernels/cvfem/flow_blocks.hpp"
#include "kernels/exec/launch.hpp"
#include "kernels/math/tensor.hpp"

namespace vane::cvfem {
namespace {

/// The net outflow of mass and momentum from one sub-control volume.
struct CornerBalance {
    Vec<3> residual{};
    Vec<4, Dense<3>> jacobian{};  ///< with respect to the corners, numbered from the volume's own
    double throughput = 0;
};

/// Momentum fluxes are taken relative to the node's velocity and pressure. This changes nothing once mass is
/// conserved, and makes each sub-control volume's balance independent of the others.
VANE_FUNCTION CornerBalance balance_of(const NodeFlow& flow, View<const MomentumFlux> fluxes, int element,
                                       int corner) {
    const Index node = flow.mesh.elements[element].node[corner];
    const double p = flow.state(pressure, node);
    const Vec2 u = flow.state.load<2>(node, velocity);
    CornerBalance balance;
    flow.mesh.for_each_subvolume_face(element, corner, [&](const SubvolumeFace& face) {
        const IntegrationPoint& ip = flow.integration_points[face.index];
        const MomentumFlux& flux = fluxes[face.index];
        const Vec2 momentum = flux.flux - ip.mass_flow * u - p * ip.area;
        balance.residual += face.sign * Vec<3>{ip.mass_flow, momentum[0], momentum[1]};
        balance.throughput += 0.5 * std::abs(ip.mass_flow);
        for (int n = 0; n < 4; ++n)
            balance.jacobian[face.corner(n)].column +=
                static_cast<float>(face.sign) * flux.jacobian[n].column;
        const double out = face.sign * ip.mass_flow;
        balance.jacobian[0] -= Dense<3>{
            {flow_column(0, face.sign * ip.area), flow_column(0, {out, 0}), flow_column(0, {0, out})}};
    });
    return balance;
}

/// Adds the wall-parallel momentum balance of a wall node's sub-control volume to the node above it, so that
/// the wall law's stress acts at the wall itself and momentum is conserved.
VANE_FUNCTION void add_wall_subvolume(const NodeFlow& flow, View<const MomentumFlux> fluxes,
                                      const Incidence& incidence, CornerBalance& balance) {
    const Element& element = flow.mesh.elements[incidence.element];
    for (int offset = 1; offset < 4; offset += 2) {
        const int foot = (incidence.corner + offset) & 3;
        if (offset == 1 ? element.height[incidence.corner] >= 0 : element.height[foot] <= 0) continue;
        const Mat<2> along = across(element.x[foot] - element.x[incidence.corner]);
        const CornerBalance below = balance_of(flow, fluxes, incidence.element, foot);
        const double volume = 0.25 * Metric(element.seen_from(foot), 0.25, 0.25).det_jacobian;
        const Vec2 taken = times(along, Vec2{below.residual[1], below.residual[2]} -
                                            volume * flow.net_force(element.node[incidence.corner]));
        balance.residual += Vec<3>{0, taken[0], taken[1]};
        for (int n = 0; n < 4; ++n)
            balance.jacobian[(offset + n) & 3] += block_diagonal(along, 0) * below.jacobian[n];
        balance.jacobian[0] += block_diagonal((volume * flow.density() * flow.time_rate) * along, 0);
    }
}

}  // namespace

Vec<6> assemble_flow(const NodeFlow& flow, View<const MomentumFlux> fluxes, const FlowDamping& damping,
                     const NodeMatrix<FlowForm>& matrix) {
    return reduce<6>("assemble flow", Indices{flow.mesh.own_nodes}, Sum{}, [=] VANE_KERNEL(Index row) {
        const ElementMesh& mesh = flow.mesh;
        const Node& node = mesh.nodes[row];
        const Vec<3> scales = flow_scales(flow.fluid);
        const Diagonal<3> scaling{to_column(scales)};
        RowWriter writer(matrix, row);
        Vec<3> residual{};
        Vec<2> diagonal{};  // of mass, and of momentum
        double throughput = 0;
        for (int i = mesh.starts[row]; i < mesh.starts[row + 1]; ++i) {
            const Incidence& incidence = mesh.incidences[i];
            const Element& element = mesh.elements[incidence.element];
            CornerBalance balance = balance_of(flow, fluxes, incidence.element, incidence.corner);
            if (element.touches_wall()) add_wall_subvolume(flow, fluxes, incidence, balance);
            residual += balance.residual;
            throughput += balance.throughput;
            const Vec<3, Column<3>>& own = balance.jacobian[0].column;
            diagonal += Vec<2>{own[0][0], 0.5 * std::abs(own[1][1] + own[2][2])};
            for (int n = 0; n < 4; ++n) {
                Dense<3>& block = balance.jacobian[n];
                if (const Node& other = mesh.nodes[element.node[(incidence.corner + n) & 3]];
                    other.is_constrained)
                    block = block * block_diagonal(other.free, 1);
                if (node.is_constrained) block = block_diagonal(node.free, 1) * block;
                block = block * scaling;
            }
            writer.add(incidence, balance.jacobian);
            for (int n = 0; n < 2; ++n) {
                Dense<3> diffusion =
                    fluxes[4 * incidence.element + ((incidence.corner + 3 * n) & 3)].stabilisation * scaling;
                if (node.is_constrained)
                    diffusion = block_diagonal(node.free, 1) * diffusion * block_diagonal(node.free, 1);
                writer.add_diffusion(incidence.side[n], diffusion);
            }
        }

        const Vec2 momentum =
            times(node.free, Vec2{residual[1], residual[2]} - node.volume * flow.net_force(row));
        residual = {residual[0], momentum[0], momentum[1]};
        const double mass = flow.density() * node.volume;
        const double inertia = mass * flow.time_rate + (throughput + mass * damping.least_rate) / damping.cfl;
        // A constrained velocity is uncoupled and does not change. Its diagonal is small so that it does not
        // affect the coarser multigrid levels.
        const Mat<2> on_velocity = inertia * node.free + (1e-4 * diagonal[1]) * (identity<2>() - node.free);
        writer.finish(block_diagonal(on_velocity, damping.diagonal_boost * diagonal[0]) * scaling,
                      to_column(-residual));

        const double per_length = 1 / std::sqrt(node.volume);
        const double p = scales[0] + std::abs(flow.state(pressure, row));
        const double stress = (diagonal[1] + inertia) * scales[1] + p / per_length;
        const Vec<3> r = per_length * residual;
        const Vec<3> noise = (1e-15 * per_length) * Vec<3>{throughput + diagonal[0] * p, stress, stress};
        return squares(Vec<6>{r[0], r[1], r[2], noise[0], noise[1], noise[2]});
    });
}

}  // namespace vane::cvfem
