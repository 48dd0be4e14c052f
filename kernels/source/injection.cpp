#include "kernels/source/injection.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {
namespace {

template <int D>
VANE_FUNCTION Vec<D + 1> load_per_mass(const Flow<D>& flow, Index i) {
    const auto q = State<D>::at(flow.state, i);
    Vec<D + 1> load = resize<D + 1>(q.u);
    load[D] = flow.fluid.enthalpy(q);
    return load;
}

}  // namespace

template <int D>
void InjectionKernels<D>::find_drawn(const Flow<D>& flow, View<const JetShare> shares, View<Load> drawn) {
    for_each("air drawn by jets", Tasks{shares.size()},
             [=] VANE_KERNEL(Index s) { drawn[s] = shares[s].drawn * load_per_mass(flow, shares[s].index); });
}

template <int D>
void InjectionKernels<D>::subtract_jets(const Flow<D>& flow, View<const JetShare> shares,
                                        View<const Load> carried, int axis, Out residual) {
    for_each("subtract jets", Tasks{shares.size()}, [=] VANE_KERNEL(Index first) {
        if (!shares[first].is_first_of_cell) return;
        const Index i = shares[first].index;
        const Load own = load_per_mass(flow, i);
        for (Index s = first; s < shares.size() && shares[s].index == i; ++s) {
            const JetShare& share = shares[s];
            residual(0, i) -= share.emitted - share.drawn;
            residual(1 + axis, i) -= share.thrust;
            residual.store(
                i, residual.load<D + 1>(i, 1) - share.emitted * carried[share.jet] + share.drawn * own, 1);
        }
    });
}

template <int D>
void InjectionKernels<D>::subtract_force(const Flow<D>& flow, In force, Out residual) {
    for_each("subtract external force", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        const Vec<D> push = force.load<D>(i);
        const double power = flow.fluid.work_share() * dot(push, State<D>::at(flow.state, i).u);
        residual.store(i, residual.load<D + 2>(i) - join(0.0, push, power));
    });
}

template <int D>
void InjectionKernels<D>::emit_scalars(const Region<Cell>& cells, View<const double> emitted, In brought,
                                       In value, const Vec<2>& carried, Out source) {
    const int count = value.components();
    for_each("jets' turbulence", cells, [=] VANE_KERNEL(Cell cell) {
        const Index i = cell.index;
        for (int n = 0; n < count; ++n) {
            const int row = count + n * count;
            if (emitted[i] == 0 || carried[n] == 0 || source(row + n, i) < 0) continue;
            source(n, i) = brought(n, i) - emitted[i] * value(n, i);
            for (int m = 0; m < count; ++m) source(row + m, i) = m == n ? emitted[i] : 0;
        }
    });
}

template struct InjectionKernels<2>;
template struct InjectionKernels<3>;

}  // namespace vane
