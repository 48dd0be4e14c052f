#include "kernels/pressure/fluxes.hpp"

#include <cfloat>

#include "kernels/exec/launch.hpp"
#include "kernels/flux/face.hpp"

namespace vane {
namespace {

/// Spalding's hybrid scheme: central up to a cell Peclet number of 2. Beyond that the downstream weight is
/// 1/Pe, which cancels the diffusion.
template <int D>
VANE_FUNCTION State<D> hybrid_state(const Flow<D>& flow, Index upstream, Index downstream, const Vec<D>& area,
                                    double mass) {
    const auto from = State<D>::at(flow.state, upstream);
    const Vec<D + 2> jump = flow.state.template load<D + 2>(downstream) - from.all();
    const double conductance = std::abs(
        dot(FaceSpan<D>(flow.grid.centre(upstream), flow.grid.centre(downstream), area).slope, area));
    const Diffusivities mixing =
        flow.fluid.diffusivities(from.t + 0.5 * jump[D + 1], flow.eddy_between(upstream, downstream));
    const double per_mass = conductance / (std::abs(mass) + tiny);
    State<D> state = State<D>::of(from.all() + at_most(mixing.viscosity * per_mass, 0.5) * jump);
    state.t = from.t + at_most(mixing.conductivity / flow.fluid.cp * per_mass, 0.5) * jump[D + 1];
    return state;
}

template <int D, Limiter limiter, bool hybrid>
void carried_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes) {
    const Vec<D + 2> smooth = limiter_thresholds(flow);
    for_each("carried fluxes", faces, [=] VANE_KERNEL(Face face) {
        const Index l = face.left();
        const Index r = face.right;
        const Vec<D> area = flow.grid.area(face.axis, r);
        const double mass = flow.mass_flow.read(face.axis, r);
        const FaceStates<D> sides =
            hybrid ? FaceStates<D>{hybrid_state(flow, l, r, area, mass), hybrid_state(flow, r, l, area, mass)}
                   : reconstruct<limiter>(flow, face, smooth);
        const Vec<D + 2> upwind = blend(mass > 0 ? 1 : 0, sides.left.all(), sides.right.all());
        const Vec<D + 2> mean =
            0.5 * (flow.state.template load<D + 2>(l) + flow.state.template load<D + 2>(r));
        const auto carried = State<D>::of(blend(flow.upwind_share_at(face), upwind, mean));
        const Vec<D + 2> inviscid =
            join(mass, mass * carried.u + mean[0] * area, mass * flow.fluid.enthalpy(carried));
        fluxes.store_momentum_energy(face.axis, r, inviscid + face_viscous_flux(flow, face));
    });
}

}  // namespace

template <int D>
void PressureFluxKernels<D>::scale_mass_flows(const Flow<D>& flow, double factor) {
    for_each("scale mass flows", flow.grid.faces,
             [=] VANE_KERNEL(Face face) { flow.mass_flow(face.axis, face.right) *= factor; });
}

template <int D>
void PressureFluxKernels<D>::export_flows(const Region<Cell>& cells, In flows, Out outflows) {
    for_each("export mass flows", cells, [=] VANE_KERNEL(Cell cell) {
        for (int side = 0; side < 2 * D; ++side)
            outflows(side, cell.index) = (side % 2 == 0 ? -1 : 1) * flows(side / 2, cell.face(side));
    });
}

template <int D>
void PressureFluxKernels<D>::import_flows(const Region<Cell>& cells, In outflows, Out flows) {
    for (int side = 0; side < 2 * D; ++side) {
        for_each("import mass flows", cells, [=] VANE_KERNEL(Cell cell) {
            flows(side / 2, cell.face(side)) = (side % 2 == 0 ? -1 : 1) * outflows(side, cell.index);
        });
    }
}

template <int D>
void PressureFluxKernels<D>::fluxes(const Flow<D>& flow, bool hybrid, const Region<Face>& faces,
                                    const Fluxes<D>& through) {
    if (hybrid) return carried_fluxes<D, Limiter::none, true>(flow, faces, through);
    if (flow.reconstruction.limiter == Limiter::none)
        return carried_fluxes<D, Limiter::none, false>(flow, faces, through);
    carried_fluxes<D, Limiter::van_leer, false>(flow, faces, through);
}

template <int D>
Vec<D + 2> PressureFluxKernels<D>::squared_round_off(const Flow<D>& flow) {
    return reduce<D + 2>("pressure flow round-off", flow.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        const Fluid& fluid = flow.fluid;
        const auto q = State<D>::at(flow.state, cell.index);
        const MomentumDiagonal a(flow, cell);
        const double area = std::sqrt(a.squared_areas);
        const double speed = norm(q.u) + 0.1 * fluid.reference_speed;
        const double pressure = std::abs(q.p) + a.rho * square(fluid.reference_speed);
        const double mass = a.rho * (speed * area + 2 * a.squared_areas / a.total() * pressure);
        const double enthalpy = fluid.cp * std::abs(q.t) + fluid.work_share() * square(fluid.reference_speed);
        Vec<D> momentum;
        for (int axis = 0; axis < D; ++axis) momentum[axis] = (a.total() + mass) * speed + pressure * area;
        return squares((DBL_EPSILON / area) * join(mass, momentum, (a.total() + mass) * enthalpy));
    });
}

template struct PressureFluxKernels<2>;
template struct PressureFluxKernels<3>;

}  // namespace vane
