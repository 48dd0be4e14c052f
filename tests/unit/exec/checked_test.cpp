// Kernels that are wrong on purpose. Each would pass on a CPU, or fail only now and then on a GPU.
#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/exec/buffer.hpp"
#include "kernels/exec/launch.hpp"

#ifdef VANE_CHECKED
namespace vane {
namespace {

template <class Action>
::testing::AssertionResult violates(const char* rule, Action&& action) {
    try {
        action();
        device::synchronize();
    } catch (const device::RuleViolation& violation) {
        if (std::string(violation.what()).find(rule) != std::string::npos)
            return ::testing::AssertionSuccess();
        return ::testing::AssertionFailure() << violation.what();
    }
    return ::testing::AssertionFailure() << "nothing was caught";
}

class Checked : public ::testing::Test {
protected:
    Buffer<double> buffer{std::vector<double>(100, 1.0)};
    const View<double> x = buffer;
};

TEST_F(Checked, CatchesTheHostReadingAView) {
    EXPECT_TRUE(violates("outside a kernel", [&] { return x[3]; }));
}

TEST_F(Checked, FaultsWhenTheHostFollowsADeviceAddress) {
    EXPECT_DEATH(*static_cast<volatile double*>(x.address()) = 0, "");
}

TEST_F(Checked, CatchesAKernelThatIsHandedHostMemory) {
    std::vector<double> host(100);
    const View<double> wrong(host.data(), 100);
    EXPECT_TRUE(violates("'fill' was handed host memory",
                         [&] { for_each("fill", Indices{100}, [=](Index i) { wrong[i] = 2; }); }));
}

TEST_F(Checked, CatchesAMissingSynchronisation) {
    PinnedBuffer<double> host(100);
    EXPECT_TRUE(violates("synchronisation is missing", [&] {
        host.queue_download(x);
        return host.span()[0];
    }));
    device::synchronize();
    EXPECT_EQ(host.span()[0], 1);
}

TEST_F(Checked, DefersLaunchesAndCopies) {
    double host = 0;
    for_each("set", Indices{1}, [x = x](Index i) { x[i] = 5; });
    device::copy_to_host(&host, x.address(), sizeof host);
    EXPECT_EQ(host, 0);
    device::synchronize();
    EXPECT_EQ(host, 5);
}

TEST_F(Checked, CatchesASweepThatReadsWhatItWrites) {
    EXPECT_TRUE(violates("depends on the order", [&] {
        for_each("Gauss-Seidel", Indices{99}, [x = x](Index i) { x[i + 1] = x.read(i) + 1; });
    }));
}

TEST_F(Checked, CatchesAScatterIntoOneElement) {
    EXPECT_TRUE(violates("depends on the order",
                         [&] { for_each("scatter", Indices{2}, [x = x](Index) { x[0] += 1; }); }));
}

TEST_F(Checked, AllowsAColouredSweep) {
    for (const Index colour : {0, 1}) {
        for_each("red-black", Indices{49}, [x = x, colour](Index n) {
            const Index i = 2 * n + 1 + colour;
            x[i] = x.read(i - 1) + x.read(i + 1);
        });
    }
    EXPECT_EQ(download(x)[2], 4);
}

TEST_F(Checked, CatchesAnIndexOutOfBounds) {
    EXPECT_TRUE(violates("index 100 of 100",
                         [&] { for_each("over", Indices{101}, [x = x](Index i) { x[i] = 0; }); }));
}

TEST_F(Checked, CatchesAViewThatOutlivesItsBuffer) {
    buffer = {};
    EXPECT_TRUE(violates("released", [&] { for_each("late", Indices{1}, [x = x](Index i) { x[i] = 0; }); }));
}

TEST_F(Checked, FillsFreshMemoryWithNaN) {
    EXPECT_TRUE(std::isnan(download(Buffer<double>(1).view())[0]));
    EXPECT_TRUE(std::isnan(download(Buffer<float>(1).view())[0]));
}

TEST_F(Checked, ShufflesTheIndices) {
    std::vector<Index> order;
    for_each("spy", Indices{100}, [&order](Index i) { order.push_back(i); });
    device::synchronize();
    EXPECT_EQ(order.size(), 100);
    EXPECT_FALSE(std::is_sorted(order.begin(), order.end()));
}

}  // namespace
}  // namespace vane
#endif
