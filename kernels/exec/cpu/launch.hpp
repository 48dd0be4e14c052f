#pragma once

#include <algorithm>
#include <array>

#include "kernels/exec/side_sum.hpp"

#ifdef __clang__
#define VANE_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define VANE_INDEPENDENT _Pragma("GCC ivdep")
#endif

#define VANE_DO_NOT_UNROLL _Pragma("GCC unroll 1")

// glibc has SIMD forms of these, but declares them only under -ffast-math, which would remove our NaN checks.
#if defined(__x86_64__) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 35 && !defined(__clang__)
extern "C" {
__attribute__((simd("notinbranch"))) double exp(double) noexcept;
__attribute__((simd("notinbranch"))) double log(double) noexcept;
__attribute__((simd("notinbranch"))) double cbrt(double) noexcept;
__attribute__((simd("notinbranch"))) double tanh(double) noexcept;
__attribute__((simd("notinbranch"))) double expm1(double) noexcept;
__attribute__((simd("notinbranch"))) double cos(double) noexcept;
__attribute__((simd("notinbranch"))) double acos(double) noexcept;
}
#endif

namespace vane {
namespace cpu {

using Body = void (*)(const void* context, Index first, Index last);

/// Divides the items 0 .. count - 1 among the threads, if the total `work`, in cells, is worth the overhead.
void share(Index count, Index work, Body body, const void* context);

/// All calls are inlined, which leaves the compiler one loop without calls to vectorise.
template <class Loop>
__attribute__((flatten)) void run_items(const void* context, Index first, Index last) {
    const Loop local = *static_cast<const Loop*>(context);  // no store can alias a local copy
    for (Index item = first; item < last; ++item) local(item);
}

template <class Loop>
void share(Index count, Index work, const Loop& loop) {
    share(count, work, &run_items<Loop>, &loop);
}

/// How many entities of a run form a batch, in loops that keep a value for each entity on the stack.
constexpr Index lanes = 32;

/// Evaluates a kernel at up to `lanes` entities: `prepare` for all of them, and then `finish` for each.
template <class Kernel>
struct Batch {
    template <class Entity>
    void prepare(const Kernel& /*kernel*/, const Entity& /*first*/, Index /*count*/) {}
    template <class Entity>
    auto finish(const Kernel& kernel, const Entity& first, Index lane) const {
        return kernel(first + lane);
    }
};

template <int sides, class Term, class Finish>
struct Batch<SideSum<sides, Term, Finish>> {
    using Kernel = SideSum<sides, Term, Finish>;
    using Total = std::invoke_result_t<Term, CellSide>;
    static constexpr int components = std::extent_v<decltype(Total::at)>;

    std::remove_extent_t<decltype(Total::at)> sums[components][lanes];

    void prepare(const Kernel& kernel, const Cell& first, Index count) {
        for (auto& component : sums) std::fill_n(component, lanes, 0);
        VANE_DO_NOT_UNROLL
        for (int number = 0; number < sides; ++number) {
            const CellSide side = CellSide::of(first, number);
            VANE_INDEPENDENT
            for (Index lane = 0; lane < count; ++lane) {
                Total term = kernel.term(side + lane);
                VANE_UNROLL
                for (int c = 0; c < components; ++c) sums[c][lane] += term[c];
            }
        }
    }

    auto finish(const Kernel& kernel, const Cell& first, Index lane) const {
        Total sum;
        VANE_UNROLL
        for (int c = 0; c < components; ++c) sum[c] = sums[c][lane];
        return kernel.finish(first + lane, sum);
    }
};

}  // namespace cpu

template <class Range, class Kernel>
void for_each(const char* /*name*/, const Range& range, const Kernel& kernel) {
    cpu::share(range.runs(), range.entities, [range, kernel](Index r) {
        const auto run = range.run(r);
        VANE_INDEPENDENT
        for (Index i = 0; i < run.length; ++i) kernel(run.first + i);
    });
}

template <int sides, class Term, class Finish>
void for_each(const char* /*name*/, const Region<Cell>& cells, const SideSum<sides, Term, Finish>& kernel) {
    cpu::share(cells.runs(), cells.entities, [cells, kernel](Index r) {
        const auto run = cells.run(r);
        for (Index first = 0; first < run.length; first += cpu::lanes) {
            const Index count = std::min(cpu::lanes, run.length - first);
            cpu::Batch<SideSum<sides, Term, Finish>> batch;
            batch.prepare(kernel, run.first + first, count);
            VANE_INDEPENDENT
            for (Index i = 0; i < count; ++i) batch.finish(kernel, run.first + first, i);
        }
    });
}

template <class Kernel>
void for_each(const char* /*name*/, const Tasks& tasks, const Kernel& kernel) {
    cpu::share(tasks.count, tasks.count * tasks.cost, kernel);
}

/// The range is cut into a fixed number of pieces, so the result does not depend on the number of threads.
template <int K, class Range, class Combine, class Kernel>
Vec<K> reduce(const char* /*name*/, const Range& range, Combine combine, const Kernel& kernel) {
    constexpr Index most_pieces = 64;
    using cpu::lanes;
    const Index pieces = std::clamp<Index>(range.entities / 4096, 1, most_pieces);
    std::array<Vec<K>, most_pieces> partial;
    cpu::share(
        pieces, range.entities, [range, kernel, combine, pieces, results = partial.data()](Index piece) {
            double lane[K][lanes];
            for (auto& values : lane) std::fill_n(values, lanes, Combine::neutral);
            for (Index r = range.runs() * piece / pieces; r < range.runs() * (piece + 1) / pieces; ++r) {
                const auto run = range.run(r);
                for (Index first = 0; first < run.length; first += lanes) {
                    const Index count = std::min(lanes, run.length - first);
                    cpu::Batch<Kernel> batch;
                    batch.prepare(kernel, run.first + first, count);
                    VANE_INDEPENDENT
                    for (Index i = 0; i < count; ++i) {
                        Vec<K> value = batch.finish(kernel, run.first + first, i);
                        for (int k = 0; k < K; ++k) lane[k][i] = combine(lane[k][i], value[k]);
                    }
                }
            }
            for (int k = 0; k < K; ++k) {
                for (Index i = 1; i < lanes; ++i) lane[k][0] = combine(lane[k][0], lane[k][i]);
                results[piece][k] = lane[k][0];
            }
        });
    for (Index piece = 1; piece < pieces; ++piece) {
        for (int k = 0; k < K; ++k) partial[0][k] = combine(partial[0][k], partial[piece][k]);
    }
    return partial[0];
}

}  // namespace vane
