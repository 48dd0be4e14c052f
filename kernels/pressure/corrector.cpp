#include "kernels/pressure/corrector.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {
namespace {

/// How much a boundary's pressure rises for each unit of outward velocity; infinite where the velocity is
/// given.
template <int D>
VANE_FUNCTION double boundary_impedance(const Fluid& fluid, const BoundaryFace& face,
                                        const State<D>& on_face) {
    if (face.type == BoundaryType::farfield) return farfield_impedance(fluid, on_face);
    if (face.type != BoundaryType::pressure_outlet && face.type != BoundaryType::total_inlet) return HUGE_VAL;
    return fluid.density(on_face) * at_least(-dot(on_face.u, resize<D>(face.normal)), 0);
}

/// The pressure that drives unit velocity through a boundary: the half cell's share, then the boundary's own.
template <int D>
VANE_FUNCTION Vec<2> outflow_resistance(const Flow<D>& flow, const BoundaryFace& face,
                                        View<const double> mobility) {
    const double impedance = boundary_impedance(flow.fluid, face, State<D>::at(flow.state, face.ghost()));
    // A far field answers the cell's pressure at once, however slowly the cell's velocity does.
    return {at_most(face.gap / mobility[face.cell.index],
                    face.type == BoundaryType::farfield ? impedance : HUGE_VAL),
            impedance};
}

/// The mass that leaves through a boundary face for each unit of p' in its cell.
template <int D>
VANE_FUNCTION double boundary_leak(const Flow<D>& flow, const BoundaryFace& face,
                                   View<const double> mobility) {
    const Vec<2> resistance = outflow_resistance(flow, face, mobility);
    return flow.fluid.density(State<D>::at(flow.state, face.ghost())) * face.area /
           (resistance[0] + resistance[1]);
}

/// The mass that flows from cell i to cell j for each unit by which p' is higher in i.
template <int D>
VANE_FUNCTION double leak(const PressureFlow<D>& flow, View<const double> mobility, Index i, Index j,
                          const Vec<D>& area) {
    const double rho = 0.5 * (flow.fluid.density(State<D>::at(flow.state, i)) +
                              flow.fluid.density(State<D>::at(flow.state, j)));
    // A short wave of pressure moves the faces by Rhie and Chow's coefficient, which may be the larger.
    const double eager =
        at_least(mobility[i] + mobility[j], flow.coupling.read(D, i) + flow.coupling.read(D, j));
    return 0.5 * rho * eager * dot(Span<D>(flow.grid.centre(i), flow.grid.centre(j), area).slope, area);
}

/// d(ln rho)/dp.
template <int D>
VANE_FUNCTION double softness(const Flow<D>& flow, Index i) {
    const double of_gas = 1 / flow.fluid.pressure(flow.state.read(0, i));
    return flow.fluid.is_gas() ? of_gas : 0;
}

}  // namespace

template <int D>
void CorrectorKernels<D>::assemble(const PressureFlow<D>& flow, View<const double> mobility,
                                   View<const double> mass_source, double anchor,
                                   const Equations<1, double>& equations) {
    const Stencil<1, double>& matrix = equations.matrix;
    for_each("assemble pressure", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        double outflow = 0;
        double diagonal =
            anchor * flow.fluid.density(State<D>::at(flow.state, i)) * mobility[i] * flow.grid.volume[i];
        VANE_UNROLL
        for (int side = 0; side < 2 * D; ++side) {
            const Index j = cell.across(side);
            const double mass = flow.outflow(cell, side);
            outflow += mass;
            if (flow.grid.reach[j] > 1) continue;
            const double through = leak(flow, mobility, i, j, flow.grid.outward_area(cell, side));
            matrix.coupling[matrix.slot(cell.row, side)].column[0][0] =
                softness(flow, j) * at_most(mass, 0) - through;
            diagonal += softness(flow, i) * at_least(mass, 0) + through;
        }
        matrix.diagonal[cell.row].column[0][0] = diagonal;
        equations.right_side[cell.row] =
            (mass_source.size() > 0 ? flow.grid.volume[i] * mass_source[i] : 0) - outflow;
        equations.weight[cell.row] = 1;
    });
    for_each("pressure boundaries", Tasks{flow.grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = flow.grid.boundary[f];
        matrix.coupling[matrix.slot(face.cell.row, face.side)].column[0][0] =
            boundary_leak(flow, face, mobility);
    });
}

template <int D>
void CorrectorKernels<D>::spread(const Flow<D>& flow, View<const double> mobility,
                                 View<const double> solution, View<double> correction) {
    for_each("spread correction", flow.grid.cells,
             [=] VANE_KERNEL(Cell cell) { correction[cell.index] = solution[cell.row]; });
    for_each("boundary correction", Tasks{flow.grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = flow.grid.boundary[f];
        const Vec<2> resistance = outflow_resistance(flow, face, mobility);
        correction[face.ghost()] =
            solution[face.cell.row] * (1 - resistance[0] / (resistance[0] + resistance[1]));
    });
}

template <int D>
void CorrectorKernels<D>::correct_mass_flows(const PressureFlow<D>& flow, View<const double> mobility,
                                             In correction) {
    for_each("correct mass flows", flow.grid.faces, [=] VANE_KERNEL(Face face) {
        const Index l = face.left();
        const Index r = face.right;
        double& mass = flow.mass_flow(face.axis, r);
        const double squeezed = at_least(mass, 0) * softness(flow, l) * correction(0, l) +
                                at_most(mass, 0) * softness(flow, r) * correction(0, r);
        const double driven =
            leak(flow, mobility, l, r, flow.grid.area(face.axis, r)) * (correction(0, l) - correction(0, r));
        mass += flow.grid.reach[l] + flow.grid.reach[r] > 2 ? 0 : squeezed + driven;
    });
    for_each("correct boundary mass flows", Tasks{flow.grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = flow.grid.boundary[f];
        flow.mass_flow(face.axis(), face.face()) +=
            face.sign() * boundary_leak(flow, face, mobility) * correction(0, face.cell.index);
    });
}

template <int D>
void CorrectorKernels<D>::correct(const PressureFlow<D>& flow, const Relaxation& relaxation,
                                  View<const double> mobility, In correction, View<const double> right_side) {
    for_each("correct flow", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const auto q = State<D>::at(flow.state, i);
        const MomentumDiagonal a(flow, cell);
        // SIMPLEC's mobility is that of long waves. Short ones are held back by friction and advection, and
        // need more pressure: mu div u (Cahouet and Chabard, Int. J. Numer. Methods Fluids 8, 1988), and the
        // advection of p' (Kay, Loghin and Wathen, SIAM J. Sci. Comput. 24, 2002). Larger shares than these
        // can be unstable.
        double carried = 0;
        VANE_UNROLL
        for (int side = 0; side < 2 * D; ++side) {
            carried += at_least(-flow.outflow(cell, side), 0) *
                       (correction(0, i) - correction(0, cell.across(side)));
        }
        const double local =
            (0.5 * right_side[cell.row] * a.mu / a.rho + 0.15 * mobility[i] * carried) / flow.grid.volume[i];
        const double lacking =
            relaxation.consistent ? at_least(1 - flow.coupling.read(D, i) / mobility[i], 0) : 0;
        const double most = flow.fluid.is_gas() ? 0.2 * flow.fluid.pressure(q.p) : HUGE_VAL;
        const double rise = within(relaxation.pressure * correction(0, i) + lacking * local, -most, most);
        flow.state(0, i) = q.p + rise;
        flow.state.store(i, q.u - mobility[i] * cell_gradient<1>(flow.grid, correction, 0, cell)[0], 1);
    });
}

template <int D>
double CorrectorKernels<D>::largest_change(const Flow<D>& flow, In start) {
    return reduce<1>("largest velocity change", flow.grid.cells, Max{}, [=] VANE_KERNEL(Cell cell) {
        const auto before = State<D>::at(start, cell.index);
        const auto q = State<D>::at(flow.state, cell.index);
        const double change = norm(q.u - before.u) / at_least(norm(before.u), flow.fluid.reference_speed);
        return Vec<1>{flow.fluid.is_within_bounds(q) ? change : HUGE_VAL};
    })[0];
}

template struct CorrectorKernels<2>;
template struct CorrectorKernels<3>;

}  // namespace vane
