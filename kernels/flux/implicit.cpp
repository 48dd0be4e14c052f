#include "kernels/flux/implicit.hpp"

#include <cfloat>

#include "kernels/exec/launch.hpp"
#include "kernels/flux/jacobian.hpp"
#include "kernels/geometry/gradient.hpp"

namespace vane {

template <int D>
void ImplicitKernels<D>::pseudo_time_rates(const Flow<D>& flow, double cfl, View<double> rate) {
    for_each("pseudo-time rates", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const auto q = State<D>::at(flow.state, i);
        const double u2 = dot(q.u, q.u);
        const double sound = std::sqrt(flow.upwinding.speed_squared(u2, flow.gas.sound_speed_squared(q.t)));
        double smallest = HUGE_VAL;
        double flow_through = 0;
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis) {
            const Vec<D> area = 0.5 * (flow.grid.area(axis, i) + flow.grid.area(axis, i + cell.step(axis)));
            smallest = at_most(smallest, norm(area));
            flow_through += std::abs(dot(q.u, area));
        }
        rate[i] = (flow_through + sound * smallest) / cfl;
    });
}

template <int D>
void ImplicitKernels<D>::assemble(const Flow<D>& flow, View<const double> rate,
                                  const Stencil<D + 2>& matrix) {
    // At a shock the true Jacobian is far from this one, and a wide entropy fix keeps it from turning
    // singular.
    const Upwinding cautious{flow.upwinding.least_speed, at_least(flow.upwinding.entropy_fix, 0.5)};
    for_each("assemble flow", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Geometry<D>& grid = flow.grid;
        const Index i = cell.index;
        const Linearised<D> own(flow.gas, State<D>::at(flow.state, i));
        Dense<D + 2> diagonal;
        VANE_UNROLL
        for (int c = 0; c < D + 2; ++c) {
            diagonal.column[c] =
                to_column(stored(flow.gas, flow.upwinding, own.q, rate[i] * identity<D + 2>()[c]));
        }
        // The cell's own share of the central flux cancels round it, except for what the boundaries replace.
        Vec<D> replaced{};
        for (int side = 0; side < 2 * D; ++side) {
            const Index j = cell.across(side);
            const Vec<D> area = grid.outward_area(cell, side);
            if (grid.reach[j] > 1) {
                replaced += area;
                continue;
            }
            const auto other = State<D>::at(flow.state, j);
            const Linearised<D> mean(flow.gas, State<D>::of(0.5 * (own.q.all() + other.all())));
            const double conductance = dot(Span<D>(grid.centre(i), grid.centre(j), area).slope, area);
            const double mu_t = 0.5 * (flow.eddy_viscosity[i] + flow.eddy_viscosity[j]);

            Dense<D + 2> damping = mean.dissipation(flow.gas, cautious, 0.5 * area);
            damping += mean.friction(flow.gas, mu_t, area, conductance);
            Dense<D + 2> coupling = Linearised<D>(flow.gas, other).euler(0.5 * area);
            coupling -= damping;
            matrix.coupling[matrix.slot(cell.row, side)] = coupling;
            diagonal += damping;
        }
        diagonal -= own.euler(0.5 * replaced);
        matrix.diagonal[cell.row] = diagonal;
    });
}

template <int D>
void ImplicitKernels<D>::turn_couplings(View<const TurnedSide> sides, const Stencil<D + 2>& matrix) {
    for_each("turn couplings", Tasks{sides.size()}, [=] VANE_KERNEL(Index n) {
        const TurnedSide turned = sides[n];
        Dense<D + 2> turn{identity<D + 2, float>()};
        for (int a = 0; a < D; ++a) {
            turn.column[1 + a] = to_column(join(0.0, resize<D>(transpose(turned.rotation)[a]), 0.0));
        }
        Dense<D + 2>& coupling = matrix.coupling[matrix.slot(turned.row, turned.side)];
        coupling = coupling * turn;
    });
}

template <int D>
Vec<D + 2> ImplicitKernels<D>::squared_round_off(const Flow<D>& flow, const Stencil<D + 2>& matrix) {
    return reduce<D + 2>("flow round-off", flow.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        const auto q = State<D>::at(flow.state, cell.index);
        const double u2 = square(flow.gas.reference_speed);
        Vec<D> speed;
        for (int a = 0; a < D; ++a) speed[a] = norm(q.u) + 0.1 * flow.gas.reference_speed;
        const Values size = join(std::abs(q.p) + flow.scales()[0], speed, std::abs(q.t) + u2 / flow.gas.cp);
        const Dense<D + 2>& diagonal = matrix.diagonal.read(cell.row);
        Values noise{};
        for (int c = 0; c < D + 2; ++c) {
            for (int r = 0; r < D + 2; ++r) noise[r] += std::abs(diagonal.column[c][r]) * size[c];
        }
        return squares((DBL_EPSILON * flow.grid.per_area(cell)) * noise);
    });
}

template <int D>
void ImplicitKernels<D>::right_side(const Flow<D>& flow, In residual, View<float> b, View<float> weight) {
    Column<D + 2> per_scale;
    for (int c = 0; c < D + 2; ++c) per_scale[c] = static_cast<float>(1 / flow.scales()[c]);
    for_each("flow right side", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        store_column(b, cell.row, to_column(-residual.load<D + 2>(cell.index)));
        store_column(weight, cell.row, per_scale);
    });
}

template <int D>
void ImplicitKernels<D>::displace(const Flow<D>& flow, In start, View<const float> change, double factor) {
    const Out state = flow.state;
    for_each("displace flow", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Column<D + 2> step = load_column<D + 2>(change, cell.row);
        for (int c = 0; c < D + 2; ++c) state(c, cell.index) = start(c, cell.index) + factor * step[c];
    });
}

template <int D>
void ImplicitKernels<D>::product(const Flow<D>& flow, View<const double> rate, View<const float> direction,
                                 double factor, In residual, In displaced_residual, View<float> result) {
    const double per_factor = 1 / factor;
    for_each("flow jacobian product", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const Values rise = displaced_residual.load<D + 2>(i) - residual.load<D + 2>(i);
        const Values kept = stored(flow.gas, flow.upwinding, State<D>::at(flow.state, i),
                                   to_values(load_column<D + 2>(direction, cell.row)));
        store_column(result, cell.row, to_column(per_factor * rise + rate[i] * kept));
    });
}

template <int D>
double ImplicitKernels<D>::largest_change(const Flow<D>& flow, In start, View<const float> change) {
    return reduce<1>("largest change", flow.grid.cells, Max{}, [=] VANE_KERNEL(Cell cell) {
        const Gas& gas = flow.gas;
        const auto q = State<D>::at(start, cell.index);
        const auto step = State<D>::of(to_values(load_column<D + 2>(change, cell.row)));
        const double thermal =
            Max{}(std::abs(step.p) / gas.pressure(q.p), std::abs(step.t) / gas.temperature(q.t));
        const double kinetic =
            std::sqrt(dot(step.u, step.u) / at_least(dot(q.u, q.u), square(gas.reference_speed)));
        const double excess = Max{}(thermal / 0.2, kinetic);

        const double p_ratio = gas.pressure(q.p) / gas.reference_pressure;
        const double t_ratio = gas.temperature(q.t) / gas.reference_temperature;
        const double farthest =
            at_least(at_least(p_ratio, 1 / p_ratio), square(at_least(t_ratio, 1 / t_ratio)));
        return Vec<1>{farthest < 1e7 ? excess : HUGE_VAL};
    })[0];
}

template <int D>
double ImplicitKernels<D>::squared_step_error(const Flow<D>& flow, In start, View<const double> rate,
                                              In residual) {
    const double speed = flow.gas.reference_speed;
    Values weight = join(speed, Vec<D>{}, speed / (flow.gas.cp * flow.gas.reference_temperature));
    for (int a = 0; a < D; ++a) weight[1 + a] = 1;
    return reduce<1>("step error", flow.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const auto q = State<D>::at(start, i);
        const Values change = flow.state.template load<D + 2>(i) - q.all();
        const Values error = residual.load<D + 2>(i) + rate[i] * stored(flow.gas, flow.upwinding, q, change);
        return Vec<1>{square(flow.grid.per_area(cell)) * dot(squares(weight), squares(error))};
    })[0];
}

template struct ImplicitKernels<2>;
template struct ImplicitKernels<3>;

}  // namespace vane
