#include "kernels/exec/launch.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "kernels/exec/buffer.hpp"

// A GPU compiler takes kernels only in functions that it can name, which a test's body is not.
namespace vane {
namespace {

void square_indices(View<double> values) {
    for_each("square", Indices{values.size()}, [=] VANE_KERNEL(Index i) { values[i] = double(i * i); });
}

void number_cells(const Region<Cell>& region, View<double> values) {
    for_each("number", region, [=] VANE_KERNEL(Cell cell) { values[cell.index] += double(cell.row + 1); });
}

void sum_signed_neighbours(const Region<Cell>& region, View<const double> values, View<double> sums) {
    for_each("sum sides", region,
             sum_over_sides<4>(
                 [=] VANE_KERNEL(CellSide side) { return Vec<1>{side.sign * values[side.neighbour]}; },
                 [=] VANE_KERNEL(Cell cell, const Vec<1>& sum) { sums[cell.row] = sum[0]; }));
}

Vec<2> count_and_add(View<const double> values) {
    return reduce<2>("add", Indices{values.size()}, Sum{}, [=] VANE_KERNEL(Index i) {
        return Vec<2>{1, values[i]};
    });
}

double largest(View<const double> values) {
    return reduce<1>("max", Indices{values.size()}, Max{},
                     [=] VANE_KERNEL(Index i) { return Vec<1>{values[i]}; })[0];
}

TEST(Launch, ReachesEveryIndexAndSumsExactly) {
    for (const Index n : {0, 1, 255, 256, 257, 20011}) {
        Buffer<double> values(n);
        square_indices(values);
        const Vec<2> sums = count_and_add(values);
        EXPECT_EQ(sums[0], double(n));
        EXPECT_EQ(sums[1], double((n - 1) * n * (2 * n - 1)) / 6);
    }
}

TEST(Launch, VisitsEachCellOfARegionOnceAndNoOther) {
    const Buffer<vane::Run<Cell>> runs(std::vector<vane::Run<Cell>>{{{2, 0, 0, 0}, 3}, {{7, 3, 0, 0}, 1}});
    Buffer<double> values(9);
    values.zero();
    number_cells({runs, 4}, values);
    EXPECT_EQ(download(values.view()), (std::vector<double>{0, 0, 1, 2, 3, 0, 0, 4, 0}));
}

TEST(Launch, MaximumKeepsANaN) {
    std::vector<double> numbers(9000);
    std::iota(numbers.begin(), numbers.end(), -10000);
    EXPECT_EQ(largest(Buffer<double>(numbers)), -1001);
    numbers[1234] = NAN;
    EXPECT_TRUE(std::isnan(largest(Buffer<double>(numbers))));
}

TEST(Launch, ReducesMoreRunsThanOneBlockOfAGpuHolds) {
    constexpr Index n = 1 << 20;
    std::vector<double> numbers(n);
    std::iota(numbers.begin(), numbers.end(), 1);
    const Buffer<double> values(numbers);
    EXPECT_EQ(count_and_add(values)[1], double(n) * (n + 1) / 2);
    EXPECT_EQ(largest(values), n);
}

TEST(Launch, SumsOverTheSidesOfEachCell) {
    // One row of 70 cells, longer than a CPU's batch or a warp, amid ghosts that hold their own indices.
    const Buffer<vane::Run<Cell>> runs(std::vector<vane::Run<Cell>>{{{101, 0, 100, 0}, 70}});
    std::vector<double> indices(300);
    std::iota(indices.begin(), indices.end(), 0);
    Buffer<double> sums(70);
    sum_signed_neighbours({runs, 70}, Buffer<double>(indices), sums);
    EXPECT_EQ(download(sums.view()), std::vector<double>(70, 2 * 1 + 2 * 100));
}

TEST(Launch, PinnedMemoryMakesTheRoundTrip) {
    Buffer<double> values(5);
    Buffer<double> copied(5);
    PinnedBuffer<double> host(5);
    square_indices(values);
    host.queue_download(values);
    device::synchronize();
    host.span()[0] = 7;
    host.queue_upload(copied);
    EXPECT_EQ(download(copied.view()), (std::vector<double>{7, 1, 4, 9, 16}));
}

}  // namespace
}  // namespace vane
