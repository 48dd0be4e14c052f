#include "kernels/linear/lines.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {

template <class F>
void LineKernels<F>::factorise(const Stencil<F>& matrix, const Lines& lines, Pivots pivots) {
    using Block = typename F::Block;
    const View<const LineStep> steps = lines.steps;
    for_each("factorise lines", lines.all, [=] VANE_KERNEL(const Crew& crew) {
        // The last pivot times the coupling to the present cell.
        auto carried = crew.at_start([](PixelPoint /*spot*/) { return Block{}; });
        crew.forward(carried, [&](PixelPoint spot) {
            const LineStep& step = steps[spot.step];
            const Index row = step.row(spot.lane);
            const Index coming = steps[spot.step + steps_foreseen].row(spot.lane);
            matrix.diagonal.expect(coming);
            matrix.coupling.expect(coming);
            const Block diagonal = matrix.diagonal.load(row);
            const auto lower = matrix.coupling.load(row, step.entry());
            const auto upper = matrix.coupling.load(row, step.exit());
            return [=, &pivots](const Block& behind, bool stores) -> Block {
                Block reduced = diagonal;
                reduced -= lower * behind;
                const Block pivot = reduced.inverse();
                if (stores) pivots.store(spot.slot, pivot);
                return pivot * upper;
            };
        });
    });
}

// The way down leaves its values in x, which is safe because no line runs beside itself.
template <class F>
void LineKernels<F>::relax(const Stencil<F>& matrix, const Lines& lines, Pivots pivots, View<const T> b,
                           View<T> x) {
    using Values = typename F::Values;
    const View<const LineStep> steps = lines.steps;
    for_each("relax lines", lines.colours, [=] VANE_KERNEL(const Crew& crew) {
        constexpr int n = F::unknowns;
        const auto value_at = [&](PixelPoint spot) { return load_column<n>(x, steps[spot.step].row(spot.lane)); };
        auto before = crew.at_start(value_at);
        auto after = crew.at_end(value_at);

        crew.forward(before, [&](PixelPoint spot) {
            const LineStep& step = steps[spot.step];
            const Index row = step.row(spot.lane);
            const Index coming = steps[spot.step + steps_foreseen].row(spot.lane);
            matrix.coupling.expect(coming);
            b.template expect<n>(coming * n);
            x.template expect<n>(coming * n);
            Values rest = load_column<n>(b, row);
            VANE_UNROLL
            for (int s = 0; s < F::sides - 2; ++s) {
                rest -= matrix.coupling.load(row, step.sides[s]) * load_column<n>(x, row + step.to_beside[s]);
            }
            const auto lower = matrix.coupling.load(row, step.entry());
            const auto pivot = pivots.load(spot.slot);
            return [=, &x](const Values& behind, bool stores) {
                const Values value = pivot * (rest - lower * behind);
                if (stores) store_column(x, row, value);
                return value;
            };
        });

        crew.backward(after, [&](PixelPoint spot) {
            const LineStep& step = steps[spot.step];
            const Index row = step.row(spot.lane);
            const Values partial = load_column<n>(x, row);
            const auto upper = matrix.coupling.load(row, step.exit());
            const auto pivot = pivots.load(spot.slot);
            return [=, &x](const Values& ahead, bool stores) {
                const Values value = partial - pivot * (upper * ahead);
                if (stores) store_column(x, row, value);
                return value;
            };
        });
    });
}

#define VANE_INSTANTIATE(...) template struct LineKernels<__VA_ARGS__>;
VANE_EACH_FORM(VANE_INSTANTIATE)
#undef VANE_INSTANTIATE

}  // namespace vane
