#include "kernels/exec/launch.hpp"
#include "kernels/math/scalar.hpp"

namespace vane::sample {

void plain(const Region<Cell>& cells, In from, Out to) {
    for_each("plain", cells,
             [=] VANE_KERNEL(Cell cell) { to(0, cell.index) = exp_decay(from(0, cell.index)); });
}

double plain_sum(const Region<Cell>& cells, In from) {
    return reduce<1>("plain sum", cells, Sum{},
                     [=] VANE_KERNEL(Cell cell) { return Vec<1>{square(from(0, cell.index))}; })[0];
}

/// The error function has no SIMD form here.
void with_a_call(const Region<Cell>& cells, In from, Out to) {
    for_each("with a call", cells,
             [=] VANE_KERNEL(Cell cell) { to(0, cell.index) = 2 * std::erf(from(0, cell.index)); });
}

/// Only the loop that adds up its lanes is vectorised.
double sum_with_a_call(const Region<Cell>& cells, In from) {
    return reduce<1>("sum with a call", cells, Sum{},
                     [=] VANE_KERNEL(Cell cell) { return Vec<1>{2 * std::erf(from(0, cell.index))}; })[0];
}

/// Its sides are vectorised, but not what follows them.
void half_vectorised(const Region<Cell>& cells, In from, Out to) {
    for_each(
        "half vectorised", cells,
        sum_over_sides<6>(
            [=] VANE_KERNEL(CellSide side) { return Vec<1>{square(from(0, side.neighbour))}; },
            [=] VANE_KERNEL(Cell cell, const Vec<1>& sum) { to(0, cell.index) = 2 * std::erf(sum[0]); }));
}

}  // namespace vane::sample
