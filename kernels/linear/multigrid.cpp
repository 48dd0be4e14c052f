#include "kernels/linear/multigrid.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {

template <int N>
void MultigridKernels<N>::absorb_own_couplings(const Stencil<N>& matrix) {
    for_each("absorb own couplings", Tasks{matrix.rows()}, [=] VANE_KERNEL(Index row) {
        for (int side = 0; side < matrix.sides; ++side) {
            const Index slot = matrix.slot(row, side);
            if (matrix.neighbour[slot] != row) continue;
            matrix.diagonal[row] += matrix.coupling[slot];
            matrix.coupling[slot] = {};
        }
    });
}

template <int N>
void MultigridKernels<N>::coarsen(const Stencil<N>& fine, const Aggregates& aggregates,
                                  const Stencil<N>& coarse) {
    for_each("coarsen matrix", Tasks{coarse.rows(), 4}, [=] VANE_KERNEL(Index row) {
        const int first = aggregates.starts[row];
        const int last = aggregates.starts[row + 1];
        Dense<N> diagonal{};
        for (int n = first; n < last; ++n) diagonal += fine.diagonal.read(aggregates.children[n]);
        for (int side = 0; side < fine.sides; ++side) {
            Dense<N> coupling{};
            for (int n = first; n < last; ++n) {
                const Index slot = fine.slot(aggregates.children[n], side);
                if (aggregates.parent[fine.neighbour[slot]] == row) {
                    diagonal += fine.coupling.read(slot);
                } else {
                    coupling += fine.coupling.read(slot);
                }
            }
            coarse.coupling[coarse.slot(row, side)] = coupling;
        }
        coarse.diagonal[row] = diagonal;
    });
}

template <int N>
void MultigridKernels<N>::factorise(const Stencil<N>& matrix, const Lines& lines, View<Dense<N>> pivots) {
    for_each("factorise lines", Tasks{lines.count(), lines.mean_length}, [=] VANE_KERNEL(Index line) {
        Dense<N> ahead{};  // the last pivot times the coupling to this cell
        for (Index n = lines.starts[line]; n < lines.starts[line + 1]; ++n) {
            const LineCell cell = lines.cells[n];
            Dense<N> reduced = matrix.diagonal.read(cell.row);
            reduced -= matrix.coupling.read(matrix.slot(cell.row, cell.entry_side)) * ahead;
            const Dense<N> pivot = reduced.inverse();
            pivots[n] = pivot;
            ahead = pivot * matrix.coupling.read(matrix.slot(cell.row, cell.entry_side ^ 1));
        }
    });
}

template <int N>
void MultigridKernels<N>::relax(const Stencil<N>& matrix, const Lines& lines, View<const Dense<N>> pivots,
                                View<const float> b, View<float> x, View<float> scratch) {
    for_each("relax lines", Tasks{lines.count(), lines.mean_length}, [=] VANE_KERNEL(Index line) {
        const Index first = lines.starts[line];
        const Index last = lines.starts[line + 1] - 1;
        const auto beyond = [&](int row, int side) {
            return load_column<N>(x, matrix.neighbour[matrix.slot(row, side)]);
        };

        Column<N> carried = beyond(lines.cells[first].row, lines.cells[first].entry_side);
        for (Index n = first; n <= last; ++n) {
            const LineCell cell = lines.cells[n];
            Column<N> rest = load_column<N>(b, cell.row);
            for (int side = 0; side < matrix.sides; side += 2) {
                if (side == (cell.entry_side & ~1)) continue;
                rest -= matrix.from_side(cell.row, side, x) + matrix.from_side(cell.row, side + 1, x);
            }
            carried =
                pivots[n] * (rest - matrix.coupling.read(matrix.slot(cell.row, cell.entry_side)) * carried);
            // Not into x, which a line that runs beside itself still has to read.
            store_column(scratch, cell.row, carried);
        }

        carried = beyond(lines.cells[last].row, lines.cells[last].entry_side ^ 1);
        for (Index n = last; n >= first; --n) {
            const LineCell cell = lines.cells[n];
            const Column<N> ahead =
                matrix.coupling.read(matrix.slot(cell.row, cell.entry_side ^ 1)) * carried;
            carried = load_column<N>(scratch, cell.row) - pivots[n] * ahead;
            store_column(x, cell.row, carried);
        }
    });
}

template <int N>
void MultigridKernels<N>::multiply(const Stencil<N>& matrix, View<const float> x, View<float> product) {
    for_each("multiply", Tasks{matrix.rows()}, [=] VANE_KERNEL(Index row) {
        Column<N> sum = matrix.diagonal.read(row) * load_column<N>(x, row);
        for (int side = 0; side < matrix.sides; ++side) sum += matrix.from_side(row, side, x);
        store_column(product, row, sum);
    });
}

template <int N>
void MultigridKernels<N>::restrict_to(const Aggregates& aggregates, View<const float> fine,
                                      View<float> coarse) {
    for_each("restrict", Tasks{aggregates.starts.size() - 1}, [=] VANE_KERNEL(Index row) {
        Column<N> sum{};
        for (int n = aggregates.starts[row]; n < aggregates.starts[row + 1]; ++n) {
            sum += load_column<N>(fine, aggregates.children[n]);
        }
        store_column(coarse, row, sum);
    });
}

template <int N>
void MultigridKernels<N>::prolong(const Aggregates& aggregates, View<const float> coarse, View<float> fine) {
    for_each("prolong", Tasks{aggregates.children.size()}, [=] VANE_KERNEL(Index row) {
        store_column(fine, row, load_column<N>(fine, row) + load_column<N>(coarse, aggregates.parent[row]));
    });
}

template struct MultigridKernels<1>;
template struct MultigridKernels<2>;
template struct MultigridKernels<4>;
template struct MultigridKernels<5>;

}  // namespace vane
