#include "kernels/linear/multigrid.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {
namespace {

/// The cell that is far enough along the list for its data to arrive in time.
VANE_FUNCTION Index row_ahead(const Lines& lines, Index n) {
    return lines.cells[n + 8 < lines.cells.size() ? n + 8 : n].row;
}

}  // namespace

template <int N, class T>
void MultigridKernels<N, T>::absorb_own_couplings(const Stencil<N, T>& matrix) {
    for_each("absorb own couplings", Tasks{matrix.rows()}, [=] VANE_KERNEL(Index row) {
        for (int side = 0; side < matrix.sides; ++side) {
            const Index slot = matrix.slot(row, side);
            if (matrix.neighbour[slot] != row) continue;
            matrix.diagonal[row] += matrix.coupling[slot];
            matrix.coupling[slot] = {};
        }
    });
}

template <int N, class T>
void MultigridKernels<N, T>::turn_couplings(const Stencil<N, T>& matrix, View<const TurnedSide> sides,
                                            int first, int count) {
    for_each("turn couplings", Tasks{sides.size()}, [=] VANE_KERNEL(Index n) {
        const TurnedSide turned = sides[n];
        Dense<N, T>& coupling = matrix.coupling[matrix.slot(turned.row, turned.side)];
        const Dense<N, T> unturned = coupling;
        for (int c = 0; c < count; ++c) {
            Column<N, T> axis{};
            for (int r = 0; r < count; ++r) axis[first + r] = static_cast<T>(turned.rotation[r][c]);
            coupling.column[first + c] = unturned * axis;
        }
    });
}

template <int N, class T>
void MultigridKernels<N, T>::coarsen(const Stencil<N, T>& fine, const Aggregates& aggregates, T stiffness,
                                     const Stencil<N, T>& coarse) {
    for_each("coarsen matrix", Tasks{coarse.rows(), 4}, [=] VANE_KERNEL(Index row) {
        const int first = aggregates.starts[row];
        const int last = aggregates.starts[row + 1];
        Dense<N, T> diagonal{};
        for (int n = first; n < last; ++n) diagonal += fine.diagonal.read(aggregates.children[n]);
        for (int side = 0; side < fine.sides; ++side) {
            Dense<N, T> coupling{};
            for (int n = first; n < last; ++n) {
                const Index slot = fine.slot(aggregates.children[n], side);
                if (aggregates.parent[fine.neighbour[slot]] == row) {
                    diagonal += fine.coupling.read(slot);
                } else {
                    coupling += fine.coupling.read(slot);
                }
            }
            if (stiffness != 1 && (aggregates.halved[row] >> side / 2 & 1) != 0) {
                diagonal.column += (1 - stiffness) * coupling.column;
                coupling.column = stiffness * coupling.column;
            }
            coarse.coupling[coarse.slot(row, side)] = coupling;
        }
        coarse.diagonal[row] = diagonal;
    });
}

template <int N, class T>
void MultigridKernels<N, T>::factorise(const Stencil<N, T>& matrix, const Lines& lines,
                                       View<Dense<N, T>> pivots) {
    for_each("factorise lines", Tasks{lines.count(), lines.mean_length}, [=] VANE_KERNEL(Index line) {
        Dense<N, T> ahead{};  // the last pivot times the coupling to this cell
        for (Index n = lines.starts[line]; n < lines.starts[line + 1]; ++n) {
            const LineCell cell = lines.cells[n];
            const Index coming = row_ahead(lines, n);
            matrix.diagonal.expect(coming);
            matrix.coupling.expect(matrix.slot(coming, cell.entry_side & ~1), 2);
            Dense<N, T> reduced = matrix.diagonal.read(cell.row);
            reduced -= matrix.coupling.read(matrix.slot(cell.row, cell.entry_side)) * ahead;
            const Dense<N, T> pivot = reduced.inverse();
            pivots[n] = pivot;
            ahead = pivot * matrix.coupling.read(matrix.slot(cell.row, cell.entry_side ^ 1));
        }
    });
}

template <int N, class T>
void MultigridKernels<N, T>::relax(const Stencil<N, T>& matrix, const Lines& lines,
                                   View<const Dense<N, T>> pivots, View<const T> b, View<T> x,
                                   View<T> scratch) {
    for_each("relax lines", Tasks{lines.count(), lines.mean_length}, [=] VANE_KERNEL(Index line) {
        const Index first = lines.starts[line];
        const Index last = lines.starts[line + 1] - 1;
        const auto beyond = [&](int row, int side) {
            return load_column<N>(x, matrix.neighbour[matrix.slot(row, side)]);
        };

        Column<N, T> carried = beyond(lines.cells[first].row, lines.cells[first].entry_side);
        for (Index n = first; n <= last; ++n) {
            const LineCell cell = lines.cells[n];
            const Index coming = row_ahead(lines, n);
            matrix.coupling.expect(matrix.slot(coming, 0), matrix.sides);
            matrix.neighbour.expect(matrix.slot(coming, 0));
            b.expect(coming * N);
            x.expect(coming * N);
            Column<N, T> rest = load_column<N>(b, cell.row);
            for (int side = 0; side < matrix.sides; side += 2) {
                if (side == (cell.entry_side & ~1)) continue;
                rest -= matrix.from_side(cell.row, side, x) + matrix.from_side(cell.row, side + 1, x);
            }
            carried =
                pivots[n] * (rest - matrix.coupling.read(matrix.slot(cell.row, cell.entry_side)) * carried);
            // Not into x, which a line that runs beside itself still has to read.
            store_column(scratch, n - lines.starts[0], carried);
        }

        carried = beyond(lines.cells[last].row, lines.cells[last].entry_side ^ 1);
        for (Index n = last; n >= first; --n) {
            const LineCell cell = lines.cells[n];
            const Column<N, T> ahead =
                matrix.coupling.read(matrix.slot(cell.row, cell.entry_side ^ 1)) * carried;
            carried = load_column<N>(scratch, n - lines.starts[0]) - pivots[n] * ahead;
            store_column(x, cell.row, carried);
        }
    });
}

template <int N, class T>
void MultigridKernels<N, T>::multiply(const Stencil<N, T>& matrix, View<const T> x, View<T> product) {
    for_each("multiply", Tasks{matrix.rows()}, [=] VANE_KERNEL(Index row) {
        Column<N, T> sum = matrix.diagonal.read(row) * load_column<N>(x, row);
        for (int side = 0; side < matrix.sides; ++side) sum += matrix.from_side(row, side, x);
        store_column(product, row, sum);
    });
}

template <int N, class T>
void MultigridKernels<N, T>::restrict_to(const Aggregates& aggregates, View<const T> fine, View<T> coarse) {
    for_each("restrict", Tasks{aggregates.starts.size() - 1}, [=] VANE_KERNEL(Index row) {
        Column<N, T> sum{};
        for (int n = aggregates.starts[row]; n < aggregates.starts[row + 1]; ++n) {
            sum += load_column<N>(fine, aggregates.children[n]);
        }
        store_column(coarse, row, sum);
    });
}

template <int N, class T>
void MultigridKernels<N, T>::prolong(const Aggregates& aggregates, View<const T> coarse, View<T> fine) {
    for_each("prolong", Tasks{aggregates.children.size()}, [=] VANE_KERNEL(Index row) {
        store_column(fine, row, load_column<N>(coarse, aggregates.parent[row]));
    });
}

template struct MultigridKernels<1, double>;
template struct MultigridKernels<1, float>;
template struct MultigridKernels<2, float>;
template struct MultigridKernels<3, float>;
template struct MultigridKernels<4, float>;
template struct MultigridKernels<5, float>;

}  // namespace vane
