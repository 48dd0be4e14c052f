// The linear solver's kernels on more data than a cache holds, beside STREAM's triad. Each counts the bytes
// that it must read or write once, and so no index table of the lines, and nothing that it reads again.
#include <benchmark/benchmark.h>

#include "box_flow.hpp"
#include "kernels/linear/vectors.hpp"
#include "solver/linear/hierarchy.hpp"

namespace vane {
namespace {

LinearLevel& finest_level() {
    static test::BoxFlow box(3, {108, 100, 100});
    static Hierarchy hierarchy(box.domain);
    return hierarchy.levels[0];
}

template <class T>
Buffer<T> ones(Index size) {
    return Buffer(std::vector<T>(size, 1));
}

template <class Work>
void time_bytes(benchmark::State& state, Index bytes, const Work& work) {
    for ([[maybe_unused]] auto iteration : state) {
        work();
        device::synchronize();
    }
    state.SetBytesProcessed(state.iterations() * bytes);
}

/// A plain loop on the host, so that it owes nothing to Vane's kernels.
void triad(benchmark::State& state) {
    constexpr Index size = 10'000'000;
    std::vector<double> a(size, 1);
    const std::vector<double> b(size, 2);
    const std::vector<double> c(size, 3);
    time_bytes(state, size * 3 * sizeof(double), [to = a.data(), first = b.data(), second = c.data()] {
        for (Index i = 0; i < size; ++i) to[i] = first[i] + 3 * second[i];
        benchmark::DoNotOptimize(to);
        benchmark::ClobberMemory();
    });
}

/// One step of Gram and Schmidt's against four vectors.
template <class T>
void orthogonalise(benchmark::State& state) {
    constexpr Index size = 5'000'000;
    std::vector<Buffer<T>> vectors(5);
    for (Buffer<T>& vector : vectors) vector = ones<T>(size);
    const std::vector<View<const T>> basis(vectors.begin(), vectors.end());
    time_bytes(state, size * 11 * sizeof(T), [&] {
        benchmark::DoNotOptimize(VectorKernels<T>::project(basis, vectors[4]));
        VectorKernels<T>::combine(basis, {0.2, 0.2, 0.2, 0.2, 0.2}, vectors[4]);
    });
}

/// Diffusion with a sink.
template <class F>
struct ModelProblem {
    using Block = typename F::Block;
    using Coupling = typename F::Coupling;
    using T = typename F::Value;

    template <class Item>
    static Table<Item> filled(Index rows, int per_row, double value) {
        Item item{};
        item += uniform(value);
        return {std::vector(rows * per_row, item), per_row};
    }

    LinearLevel& level = finest_level();
    Table<Block> diagonal = filled<Block>(level.rows, 1, 7);
    Table<Coupling> coupling = filled<Coupling>(level.rows, F::sides, -1);
    Stencil<F> matrix{level.rows, diagonal, coupling, level.neighbour};
    Buffer<T> b = ones<T>(level.rows * F::unknowns);
    Buffer<T> x = ones<T>(level.rows * F::unknowns);

    static constexpr Index matrix_bytes = sizeof(Block) + F::sides * sizeof(Coupling);
    static constexpr Index vector_bytes = F::unknowns * sizeof(T);
};

template <class F>
void stencil(benchmark::State& state) {
    ModelProblem<F> problem;
    const Index per_row = problem.matrix_bytes + F::sides * sizeof(int) + 2 * problem.vector_bytes;
    time_bytes(state, problem.level.rows * per_row,
               [&] { MultigridKernels<F>::multiply(problem.matrix, problem.b, problem.x); });
}

template <class F>
void smoother(benchmark::State& state) {
    ModelProblem<F> problem;
    const Lines lines = problem.level.lines.view();
    Table<typename F::Block> pivots(lines.all.slots);
    LineKernels<F>::factorise(problem.matrix, lines, pivots);
    time_bytes(state, lines.all.slots * (problem.matrix_bytes + 3 * problem.vector_bytes),
               [&] { LineKernels<F>::relax(problem.matrix, lines, pivots, problem.b, problem.x); });
}

BENCHMARK(triad);
BENCHMARK(orthogonalise<float>)->Name("vector, single");
BENCHMARK(orthogonalise<double>)->Name("vector, double");
BENCHMARK(stencil<PreciseForm<3>>)->Name("stencil, pressure");
BENCHMARK(stencil<ScalarsForm<2, 3>>)->Name("stencil, SST");
BENCHMARK(smoother<PreciseForm<3>>)->Name("smoother, pressure");
BENCHMARK(smoother<ComponentsForm<3>>)->Name("smoother, momentum");
BENCHMARK(smoother<ScalarsForm<2, 3>>)->Name("smoother, SST");
BENCHMARK(smoother<DenseForm<5, 3>>)->Name("smoother, Roe");

}  // namespace
}  // namespace vane

BENCHMARK_MAIN();
