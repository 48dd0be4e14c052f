#include "kernels/geometry/refine.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {

template <int D>
void refine(const Geometry<D>& coarse, View<const Cell> first_child, View<const double> from,
            View<double> to) {
    for_each("refine", coarse.cells, [=] VANE_KERNEL(Cell cell) {
        const Cell first = first_child[cell.row];
        const double own = from[cell.index];
        for (int child = 0; child < 1 << D; ++child) {
            Index index = first.index;
            double value = own;
            double least = own;
            double most = own;
            for (int axis = 0; axis < D; ++axis) {
                const int high = (child >> axis) & 1;
                const Index other = cell.across(2 * axis + high);
                index += high * first.step(axis);
                value += 0.5 * coarse.weight(other) * (from[other] - own);
                least = at_most(least, 0.5 * (own + from[other]));
                most = at_least(most, 0.5 * (own + from[other]));
            }
            to[index] = within(value, least, most);
        }
    });
}

template void refine(const Geometry<2>&, View<const Cell>, View<const double>, View<double>);
template void refine(const Geometry<3>&, View<const Cell>, View<const double>, View<double>);

}  // namespace vane
