#pragma once

#include "kernels/cvfem/mesh.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane::cvfem {

using FlowForm = DenseForm<3, 2>;
using SingleScalarForm = ScalarsForm<1, 2>;

/// A sparse matrix with an entry for every two nodes that share an element, and the five-point approximation
/// that preconditions it.
template <class F>
struct NodeMatrix {
    using Block = typename F::Block;

    View<const int> starts;  ///< row offsets, as in CSR; each row begins with its diagonal
    View<const int> columns;
    View<Block> entries;
    Equations<F> five_point;

    void multiply(View<const float> x, View<float> product) const;
};

/// Assembles a node's row from the contributions of its elements. Each node gathers, so no atomics are
/// needed.
template <class F>
class RowWriter {
    using Block = typename F::Block;

public:
    VANE_FUNCTION RowWriter(const NodeMatrix<F>& matrix, Index row) : matrix_(matrix), row_(row) {
        for (int n = matrix.starts[row]; n < matrix.starts[row + 1]; ++n) matrix.entries[n] = {};
    }

    /// The five-point matrix eliminates the opposite corner by linear extrapolation:  x2 = x1 + x3 - x0.
    VANE_FUNCTION void add(const Incidence& incidence, const Vec<4, Block>& blocks) {
        for (int n = 0; n < 4; ++n) matrix_.entries[incidence.entry[n]] += blocks[n];
        stencil_[0] += blocks[0];
        stencil_[0] -= blocks[2];
        for (int n = 0; n < 2; ++n) {
            stencil_[1 + incidence.side[n]] += blocks[1 + 2 * n];
            stencil_[1 + incidence.side[n]] += blocks[2];
        }
    }

    /// Adds diffusion across a side, to the five-point matrix only.
    VANE_FUNCTION void add_diffusion(int side, const Block& conductance) {
        stencil_[0] += conductance;
        stencil_[1 + side] -= conductance;
    }

    VANE_FUNCTION void finish(Block on_diagonal, const typename F::Values& right_side) {
        matrix_.entries[matrix_.starts[row_]] += on_diagonal;

        for (int side = 0; side < 4; ++side) {
            // Line relaxation is unstable for central advection, so transported unknowns are upwinded.
            for (int n = F::unknowns / 3; n < F::unknowns; ++n) {
                const float against =
                    stencil_[1 + side].column[n][n] > 0 ? stencil_[1 + side].column[n][n] : 0;
                stencil_[1 + side].column[n][n] -= against;
                stencil_[0].column[n][n] += against;
            }
            typename F::Coupling coupling;
            for (int w = 0; w < Block::words; ++w) coupling.word(w) = stencil_[1 + side].word(w);
            matrix_.five_point.matrix.coupling.store(row_, side, coupling);
        }
        matrix_.five_point.matrix.diagonal.store(row_, on_diagonal += stencil_[0]);
        store_column(matrix_.five_point.right_side, row_, right_side);
    }

private:
    const NodeMatrix<F>& matrix_;
    Index row_;
    Vec<5, Block> stencil_{};  ///< the diagonal, then the sides
};

}  // namespace vane::cvfem
