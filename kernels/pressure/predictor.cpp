#include "kernels/pressure/predictor.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/linear/boundary_blocks.hpp"
#include "kernels/source/forces.hpp"

namespace vane {
namespace {

/// The weight of upwind against central differencing in the matrix; 1 in a steady flow. In a time step that
/// starts from an extrapolation, waves grow if the matrix has dissipation that the residual's scheme lacks.
/// So the weight is the least that keeps the matrix diagonally dominant and the scheme's own dissipation
/// stable.
template <int D>
VANE_FUNCTION double matrix_upwinding(const Flow<D>& flow, const Cell& cell, double rho, double dissipation) {
    double inflow = tiny;
    VANE_UNROLL
    for (int side = 0; side < 2 * D; ++side) inflow += at_least(-flow.outflow(cell, side), 0);
    const double inertia = rho * flow.inertia.rate * flow.grid.volume[cell.index] / inflow;
    return within(
        at_least(1 - inertia, 1.5 * dissipation * at_most(flow.upwind_share[cell.index], 1) - 0.1 * inertia),
        0, 1);
}

/// Assembles the energy equation, divided by cp, if F has one unknown, and otherwise the momentum equations.
template <int D, class F>
void assemble_cells(const Flow<D>& flow, In residual, View<const double> rate, double longer,
                    const Equations<F>& equations) {
    constexpr int N = F::unknowns;
    constexpr int first = N == 1 ? D + 1 : 1;
    // A limiter can double the upwind difference. A matrix that ignored this would give a limit cycle.
    const double steepest = flow.reconstruction.limiter == Limiter::none ? 1 : 1.5;
    const double dissipation = steepest > 1 ? 1 : (1 - flow.reconstruction.kappa) / 2;
    for_each("assemble predictor", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Geometry<D>& grid = flow.grid;
        const Fluid& fluid = flow.fluid;
        const Index i = cell.index;
        const auto q = State<D>::at(flow.state, i);
        const Diffusivities molecular = fluid.diffusivities(q.t, {});
        const double upwinding = matrix_upwinding(flow, cell, fluid.density(q), dissipation);
        double own = fluid.density(q) * (rate[i] / longer + flow.inertia.rate * grid.volume[i]);
        VANE_UNROLL
        for (int side = 0; side < 2 * D; ++side) {
            const Index j = cell.across(side);

            const Vec<D> area = grid.outward_area(cell, side);
            const Diffusivities eddy = flow.eddy_between(i, j);
            const double diffusivity = N == 1 ? (molecular.conductivity + eddy.conductivity) / fluid.cp
                                              : molecular.viscosity + flow.stiffening * eddy.viscosity;
            const double inflow = -flow.outflow(cell, side);
            const double a_nb =
                blend(upwinding, steepest * at_least(inflow, 0), inflow / 2) +
                diffusivity * dot(FaceSpan<D>(grid.centre(i), grid.centre(j), area).slope, area);
            typename F::Coupling coupling{};
            coupling -= uniform(a_nb);
            equations.matrix.coupling.store(cell.row, side, coupling);
            own += (2 - grid.difference_scale[j]) * a_nb;  // but not on a boundary
        }
        typename F::Block diagonal{};
        diagonal += uniform(own);
        equations.matrix.diagonal.store(cell.row, diagonal);

        // Subtract what the mass imbalance convects, since the pressure correction will remove it.
        const Vec<D + 2> carried = join(1.0, q.u, fluid.enthalpy(q));
        Vec<N> gain{};
        for (int n = 0; n < (N == 1 ? 1 : D); ++n) {
            gain[n] =
                (carried[first + n] * residual(0, i) - residual(first + n, i)) / (N == 1 ? fluid.cp : 1);
        }
        store_column(equations.right_side, cell.row, to_column(gain));
    });
}

/// A boundary face's diagonal coefficients for momentum and for energy, if it fixes the velocity and the
/// temperature.
template <int D>
VANE_FUNCTION Vec<2> boundary_coefficients(const Flow<D>& flow, const BoundaryFace& face) {
    const auto q = State<D>::at(flow.state, face.ghost());
    const Diffusivities mixing = flow.fluid.diffusivities(q.t, flow.eddy_at(face.ghost()));
    const double outward = is_impermeable(face.type) ? 0 : dot(q.u, resize<D>(face.normal));
    const double inflow = flow.fluid.density(q) * at_least(-outward, 0);
    const bool given = face.type == BoundaryType::wall || is_inlet(face.type);
    const double held = (given ? 1 : inflow_weight(outward, flow.fluid.reference_speed)) / face.gap;
    return face.area *
           Vec<2>{inflow + held * mixing.viscosity, inflow + held * mixing.conductivity / flow.fluid.cp};
}

/// Converts a matrix to the system's block type. A Diagonal keeps only the diagonal.
template <int D>
VANE_FUNCTION Dense<D> as_block(const Mat<D>& rows, const Dense<D>& /*kind*/) {
    Dense<D> block;
    for (int c = 0; c < D; ++c) block.column[c] = to_column(transpose(rows)[c]);
    return block;
}

template <int D, int N>
VANE_FUNCTION Diagonal<N> as_block(const Mat<D>& rows, Diagonal<N> block) {
    for (int c = 0; c < D; ++c) block.factor[c] = static_cast<float>(rows[c][c]);
    return block;
}

template <int D, class F>
void assemble_velocity(const Flow<D>& flow, In residual, View<const double> rate,
                       const Equations<F>& equations) {
    using Block = typename F::Block;
    assemble_cells(flow, residual, rate, 1, equations);
    add_boundary_blocks(
        "momentum boundaries", flow.grid.boundary, equations.matrix, [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = flow.grid.boundary[f];
            const auto q = State<D>::at(flow.state, face.ghost());
            const Vec<D> n = resize<D>(face.normal);
            // On a wall this term only stabilises the step: a wall function may leave almost no viscosity
            // there.
            double across =
                is_impermeable(face.type)
                    ? 2 * flow.fluid.diffusivities(q.t, flow.eddy_at(face.cell.index)).viscosity / face.gap
                    : 0;
            if (face.type == BoundaryType::farfield) across = farfield_impedance(flow.fluid, q) / 2;
            Mat<D> hold = boundary_coefficients(flow, face)[0] * identity<D>();
            for (int r = 0; r < D; ++r) hold[r] += (face.area * across * n[r]) * n;
            return as_block(hold, Block{});
        });
    if (!flow.has_sources()) return;
    for_each("momentum sources", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        Block diagonal = equations.matrix.diagonal.load(cell.row);
        diagonal += as_block(flow.grid.volume[cell.index] * momentum_source(flow, cell).resistance, Block{});
        equations.matrix.diagonal.store(cell.row, diagonal);
    });
}

}  // namespace

template <int D>
void PredictorKernels<D>::rates(const Flow<D>& flow, const Relaxation& relaxation, View<double> rate,
                                View<double> mobility) {
    const double consistent = relaxation.consistent ? 1 : 0;
    for_each("relaxation rates", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const double volume = flow.grid.volume[cell.index];
        const MomentumDiagonal a(flow, cell);
        // SIMPLEC leaves out the friction across a thin cell, which the line solves cover.
        // A tenth of the reference speed bounds the step where the fluid is at rest.
        const double along =
            (0.1 * a.rho * flow.fluid.reference_speed + 2 * a.mu * a.least_area / volume) * a.least_area;
        // A slow cell beside a fast one must be relaxed by its inflow, or its pressure diverges.
        double inflow = 0;
        VANE_UNROLL
        for (int side = 0; side < 2 * D; ++side) inflow += at_least(-flow.outflow(cell, side), 0);
        // A time step that is short enough needs no relaxation.
        const double inertia =
            at_least(at_least(a.advection, inflow) + blend(consistent, along, a.friction) - a.inertia, 0) /
            relaxation.cfl;
        rate[cell.index] = inertia / a.rho;
        mobility[cell.index] = volume / (inertia + blend(consistent, a.inertia, a.total()));
    });
    if (!flow.forces.any) return;
    for_each("relaxation rates with forces", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        // Limit the step to a radian of Coriolis rotation. A longer one would send the fluid along the
        // isobars.
        const double turning = 2 * norm(flow.forces.rotation);
        const double rho = flow.fluid.density(State<D>::at(flow.state, cell.index));
        const double drag = least_on_diagonal(momentum_source(flow, cell).resistance);
        rate[cell.index] += turning * flow.grid.volume[cell.index];
        mobility[cell.index] = 1 / (1 / mobility[cell.index] + rho * turning + drag);
    });
}

template <int D>
void PredictorKernels<D>::allow_for_injection(const Flow<D>& flow, View<const double> emitted,
                                              View<double> rate, View<double> mobility) {
    for_each("relaxation rates with jets", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        rate[i] += emitted[i] * flow.grid.volume[i] / flow.fluid.density(State<D>::at(flow.state, i));
        mobility[i] = 1 / (1 / mobility[i] + emitted[i]);
    });
}

template <int D>
void PredictorKernels<D>::assemble_momentum(const Flow<D>& flow, In residual, View<const double> rate,
                                            const Equations<ComponentsForm<D>>& equations) {
    assemble_velocity(flow, residual, rate, equations);
}

template <int D>
void PredictorKernels<D>::assemble_momentum(const Flow<D>& flow, In residual, View<const double> rate,
                                            const Equations<DenseForm<D, D>>& equations) {
    assemble_velocity(flow, residual, rate, equations);
}

template <int D>
void PredictorKernels<D>::assemble_energy(const Flow<D>& flow, In residual, View<const double> rate,
                                          double longer, const Equations<ScalarsForm<1, D>>& equations) {
    assemble_cells(flow, residual, rate, longer, equations);
    add_boundary_blocks("energy boundaries", flow.grid.boundary, equations.matrix, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = flow.grid.boundary[f];
        const bool floats = face.type == BoundaryType::wall && !flow.prescribed.read(f).isothermal;
        return uniform(floats ? 0 : boundary_coefficients(flow, face)[1]);
    });
}

template <int D>
void PredictorKernels<D>::add_velocity(const Flow<D>& flow, View<const float> change, int unknowns) {
    for_each("add velocity", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        for (int a = 0; a < D; ++a) flow.state(1 + a, cell.index) += change[cell.row * unknowns + a];
    });
}

template <int D>
void PredictorKernels<D>::add_temperature(const Flow<D>& flow, View<const float> change) {
    for_each("add temperature", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        double& t = flow.state(D + 1, cell.index);
        const double most = flow.fluid.is_gas() ? 0.2 * flow.fluid.temperature(t) : HUGE_VAL;
        t += within(change[cell.row], -most, most);
    });
}

template struct PredictorKernels<2>;
template struct PredictorKernels<3>;

}  // namespace vane
