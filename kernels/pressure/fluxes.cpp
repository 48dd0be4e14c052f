#include "kernels/pressure/fluxes.hpp"

#include <cfloat>

#include "kernels/boundary/flux.hpp"
#include "kernels/exec/launch.hpp"
#include "kernels/flux/face.hpp"
#include "kernels/source/forces.hpp"

namespace vane {
namespace {

/// Spalding's hybrid scheme: central up to a cell Peclet number of 2, and beyond it no further than diffusion
/// allows.
template <int D>
VANE_FUNCTION State<D> hybrid_state(const Flow<D>& flow, Index upstream, Index downstream, const Vec<D>& area,
                                    double mass) {
    const auto from = State<D>::at(flow.state, upstream);
    const Vec<D + 2> jump = flow.state.template load<D + 2>(downstream) - from.all();
    const double conductance =
        std::abs(dot(Span<D>(flow.grid.centre(upstream), flow.grid.centre(downstream), area).slope, area));
    const Diffusivities mixing =
        flow.fluid.diffusivities(from.t + 0.5 * jump[D + 1], flow.eddy_between(upstream, downstream));
    const double per_mass = conductance / (std::abs(mass) + tiny);
    State<D> state = State<D>::of(from.all() + at_most(mixing.viscosity * per_mass, 0.5) * jump);
    state.t = from.t + at_most(mixing.conductivity / flow.fluid.cp * per_mass, 0.5) * jump[D + 1];
    return state;
}

template <int D, Limiter limiter, bool hybrid>
void carried_fluxes(const PressureFlow<D>& flow) {
    const Vec<D + 2> smooth = smooth_jumps(flow);
    for_each("carried fluxes", flow.grid.faces, [=] VANE_KERNEL(Face face) {
        const Index l = face.left();
        const Index r = face.right;
        const Vec<D> area = flow.grid.area(face.axis, r);
        const double mass = flow.mass_flow.read(face.axis, r);
        const FaceStates<D> sides =
            hybrid ? FaceStates<D>{hybrid_state(flow, l, r, area, mass), hybrid_state(flow, r, l, area, mass)}
                   : reconstruct<limiter>(flow, face, smooth);
        const auto carried = State<D>::of(blend(mass > 0 ? 1 : 0, sides.left.all(), sides.right.all()));

        const double p = 0.5 * (flow.state.read(0, l) + flow.state.read(0, r));
        const Vec<D + 2> inviscid =
            join(mass, mass * carried.u + p * area, mass * flow.fluid.enthalpy(carried));
        flow.flux.store(r, inviscid + face_viscous_flux(flow, face), face.axis * (D + 2));
    });
}

}  // namespace

template <int D>
void PressureFluxKernels<D>::coupling(const PressureFlow<D>& flow) {
    for_each("pressure coupling", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        flow.coupling.store_rows(cell.index, cell_gradient<1>(flow.grid, flow.state, 0, cell));
        flow.coupling(D, cell.index) = flow.grid.volume[cell.index] / MomentumDiagonal(flow, cell).total();
    });
    if (flow.forces.zone.size() == 0) return;
    for_each("porous pressure coupling", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Mat<D> resistance = momentum_source(flow, cell).resistance;
        flow.coupling(D, cell.index) = 1 / (1 / flow.coupling(D, cell.index) + least_on_diagonal(resistance));
    });
}

template <int D>
void PressureFluxKernels<D>::mass_flows(const PressureFlow<D>& flow) {
    for_each("Rhie-Chow mass flows", flow.grid.faces, [=] VANE_KERNEL(Face face) {
        const Fluid& fluid = flow.fluid;
        const double volume =
            flow.volume_flow(face.left(), face.right, flow.grid.area(face.axis, face.right));
        const auto left = State<D>::at(flow.state, face.left());
        const auto right = State<D>::at(flow.state, face.right);
        // The density leans upwind where a gas nears the speed of sound.
        const double mach_squared = dot(left.u + right.u, left.u + right.u) /
                                    (4 * fluid.sound_speed_squared(0.5 * (left.t + right.t)));
        const double lean = (volume > 0 ? 0.5 : -0.5) * within(2 * mach_squared - 1.3, 0, 1);
        flow.mass_flow(face.axis, face.right) =
            blend(0.5 + lean, fluid.density(left), fluid.density(right)) * volume;
    });
    for_each("boundary mass flows", Tasks{flow.grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = flow.grid.boundary[f];
        flow.mass_flow(face.axis(), face.face()) =
            face.sign() * boundary_euler_flux(flow.fluid, face, State<D>::at(flow.state, face.ghost()))[0];
    });
}

template <int D>
void PressureFluxKernels<D>::scale_mass_flows(const PressureFlow<D>& flow, double factor) {
    for_each("scale mass flows", flow.grid.faces,
             [=] VANE_KERNEL(Face face) { flow.mass_flow(face.axis, face.right) *= factor; });
}

template <int D>
void PressureFluxKernels<D>::export_mass_flows(const PressureFlow<D>& flow, Out outflows) {
    for_each("export mass flows", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        for (int side = 0; side < 2 * D; ++side) outflows(side, cell.index) = flow.outflow(cell, side);
    });
}

template <int D>
void PressureFluxKernels<D>::import_mass_flows(const PressureFlow<D>& flow, In outflows) {
    for (int side = 0; side < 2 * D; ++side) {
        for_each("import mass flows", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
            flow.mass_flow(side / 2, cell.face(side)) = (side % 2 == 0 ? -1 : 1) * outflows(side, cell.index);
        });
    }
}

template <int D>
void PressureFluxKernels<D>::fluxes(const PressureFlow<D>& flow) {
    if (flow.hybrid) return carried_fluxes<D, Limiter::none, true>(flow);
    if (flow.reconstruction.limiter == Limiter::none) return carried_fluxes<D, Limiter::none, false>(flow);
    carried_fluxes<D, Limiter::van_leer, false>(flow);
}

template <int D>
Vec<D + 2> PressureFluxKernels<D>::squared_round_off(const PressureFlow<D>& flow) {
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
