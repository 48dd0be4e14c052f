#include "kernels/cvfem/matrix.hpp"

#include "kernels/exec/launch.hpp"

namespace vane::cvfem {

template <class F>
void NodeMatrix<F>::multiply(View<const float> x, View<float> product) const {
    const NodeMatrix matrix = *this;
    for_each("multiply at nodes", Tasks{starts.size() - 1, 2}, [=] VANE_KERNEL(Index row) {
        typename F::Values sum{};
        for (int n = matrix.starts[row]; n < matrix.starts[row + 1]; ++n)
            sum += matrix.entries.read(n) * load_column<F::unknowns>(x, matrix.columns[n]);
        store_column(product, row, sum);
    });
}

template struct NodeMatrix<FlowForm>;
template struct NodeMatrix<SingleScalarForm>;

}  // namespace vane::cvfem
