#include "kernels/transport/transport.hpp"

#include <cfloat>

#include "kernels/exec/launch.hpp"
#include "kernels/flux/muscl.hpp"
#include "kernels/geometry/gradient.hpp"

namespace vane {

template <int N, int D>
Vec<2 * N> TransportKernels<N, D>::assemble(const Transport<N, D>& scalars, View<const double> rate,
                                            const Equations<N>& equations) {
    return reduce<2 * N>("assemble transport", scalars.carrier.grid.cells, Sum{}, [=] VANE_KERNEL(Cell cell) {
        const Geometry<D>& grid = scalars.carrier.grid;
        const Index i = cell.index;
        const double rho = scalars.carrier.density[i];
        const Vec<N> own = scalars.value.template load<N>(i);
        const Gradient<N, D> own_gradient = scalars.diffusion.template load_rows<N, D>(i);
        const Vec<N> own_diffusivity = scalars.diffusion.template load<N>(i, N * D);

        const Stencil<N>& matrix = equations.matrix;
        const Source<N> source{scalars.source.template load<N>(i),
                               scalars.source.template load_rows<N, N>(i, N)};
        Vec<N> gain = grid.volume[i] * source.rate;
        Mat<N> diagonal;
        for (int n = 0; n < N; ++n) diagonal[n] = (source.is_fixed(n) ? 0 : grid.volume[i]) * source.sink[n];
        VANE_UNROLL
        for (int side = 0; side < 2 * D; ++side) {
            const Index j = cell.across(side);
            const double share = grid.weight(j);
            const Vec<D> area = grid.outward_area(cell, side);
            const Span<D> span(grid.centre(i), grid.centre(j), area);
            const double along_axis = scalars.carrier.mass_flux[side / 2][cell.face(side)];
            const double inward = side % 2 == 0 ? along_axis : -along_axis;
            const double inflow = at_least(inward, 0);

            const Vec<N> rise = scalars.value.template load<N>(j) - own;
            const Gradient<N, D> other_gradient = scalars.diffusion.template load_rows<N, D>(j);
            const Gradient<N, D> gradient = span.gradient(blend(share, other_gradient, own_gradient), rise);
            const Vec<N> diffusivity =
                blend(share, scalars.diffusion.template load<N>(j, N * D), own_diffusivity);
            Dense<N> coupling{};
            for (int n = 0; n < N; ++n) {
                const ScalarForm& form = scalars.form[n];
                const double felt =
                    (form.kinematic ? rho : 1) * (diffusivity[n] + form.gradient_squared * share * rise[n]);
                gain[n] += inflow * rise[n] + felt * dot(gradient[n], area);
                if (scalars.second_order && share < 1) {
                    const double behind =
                        2 * dot(inward > 0 ? other_gradient[n] : own_gradient[n], span.offset) - rise[n];
                    gain[n] -= std::abs(inward) * muscl_step<Limiter::minmod>(behind, rise[n], 0, 0);
                }
                const double pull = inflow + at_least(felt, 0) * dot(span.slope, area);
                coupling.column[n][n] = static_cast<float>(source.is_fixed(n) ? 0 : -pull);
                diagonal[n][n] += pull;
            }
            matrix.coupling[matrix.slot(cell.row, side)] = coupling;
        }

        const double per_area = grid.per_area(cell);
        Vec<2 * N> norms;
        Vec<N> per_size;
        for (int n = 0; n < N; ++n) {
            if (source.is_fixed(n)) {
                const double stiffness = diagonal[n][n];
                gain[n] = stiffness * (source.rate[n] - own[n]);
                diagonal[n] = stiffness * source.sink[n];
                diagonal[n][n] = stiffness;
            }
            const double size = std::abs(own[n]) + scalars.form[n].small;
            per_size[n] = 1 / size;
            norms[n] = square(per_area * gain[n]);
            norms[N + n] = square(per_area * DBL_EPSILON * diagonal[n][n] * size);
            diagonal[n][n] += rho * rate[i];
        }
        Dense<N> block;
        for (int n = 0; n < N; ++n) block.column[n] = to_column(transpose(diagonal)[n]);
        matrix.diagonal[cell.row] = block;
        store_column(equations.right_side, cell.row, to_column(gain));
        store_column(equations.weight, cell.row, to_column(per_size));
        return norms;
    });
}

template <int N, int D>
void TransportKernels<N, D>::close_boundaries(const Geometry<D>& grid, View<const double> follows,
                                              const Stencil<N>& matrix) {
    for_each("close transport boundaries", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = grid.boundary[f];
        Dense<N>& coupling = matrix.coupling[matrix.slot(face.cell.row, face.side)];
        coupling.column = static_cast<float>(follows[f]) * coupling.column;
    });
}

template <int N, int D>
void TransportKernels<N, D>::update(const Transport<N, D>& scalars, View<const float> change, double share) {
    for_each("update scalars", scalars.carrier.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Column<N> step = load_column<N>(change, cell.row);
        for (int n = 0; n < N; ++n) {
            double& value = scalars.value(n, cell.index);
            const ScalarForm& form = scalars.form[n];
            value += within(share * step[n], -0.9 * (std::abs(value) + form.slack),
                            form.most_growth * (std::abs(value) + form.small));
        }
    });
}

template struct TransportKernels<1, 2>;
template struct TransportKernels<1, 3>;
template struct TransportKernels<2, 2>;
template struct TransportKernels<2, 3>;

}  // namespace vane
